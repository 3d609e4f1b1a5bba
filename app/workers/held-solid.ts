/** For a worker that builds a solid of its own, so that edits never wait for it. */
import { LatticeSolid } from '../../src/solid/solid.ts';
import type { Revision } from './revision.ts';

let solid: LatticeSolid | undefined;

/** Only designs that have been built come here, so they need no check. */
export function solidOf({ lattice = solid?.design.lattice, ...rest }: Revision): LatticeSolid {
  if (!lattice) throw new Error('The first design must include its lattice.');
  solid = new LatticeSolid({ ...rest, lattice }, { previous: solid });
  return solid;
}
