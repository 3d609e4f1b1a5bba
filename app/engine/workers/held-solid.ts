/** The solid that a worker of the pool holds, and that all its questions are about. */
import { Solid } from '../../../src/solid/solid.ts';
import { withHeldMeshes, type Revision } from '../revision.ts';

let solid: Solid | undefined;

/** Only designs that have been built come here, so they need no check. */
export function holdSolid({ lattice = solid?.design.lattice, held, ...rest }: Revision) {
  if (!lattice) throw new Error('The first design must include its lattice.');
  solid = new Solid(withHeldMeshes({ ...rest, lattice }, held, solid?.design), { previous: solid });
}

export function heldSolid(): Solid {
  if (!solid) throw new Error('The job was run without a design.');
  return solid;
}
