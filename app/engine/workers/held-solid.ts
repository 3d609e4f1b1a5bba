/** The solid that a worker of the pool holds, and that all its questions are about. */
import { LatticeSolid } from '../../../src/solid/solid.ts';
import type { Revision } from '../revision.ts';

let solid: LatticeSolid | undefined;

/** Only designs that have been built come here, so they need no check. */
export function holdSolid({ lattice = solid?.design.lattice, ...rest }: Revision) {
  if (!lattice) throw new Error('The first design must include its lattice.');
  solid = new LatticeSolid({ ...rest, lattice }, { previous: solid });
}

export function heldSolid(): LatticeSolid {
  if (!solid) throw new Error('The job was run without a design.');
  return solid;
}
