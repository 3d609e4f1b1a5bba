import type { Design, Lattice } from '../../src/design/design.ts';

/** A design on its way to a worker. Without a lattice, the one that the worker has still holds. */
export type Revision = Omit<Design, 'lattice'> & { readonly lattice?: Lattice };

const heldBy = new WeakMap<object, Lattice>();

/** Sends a design to a worker that keeps the last one it took. A large graph is copied only if it changed. */
export async function sendDesign<Result>(
  worker: object,
  design: Design,
  send: (revision: Revision) => Promise<Result>,
): Promise<Result> {
  const isHeld = heldBy.get(worker) === design.lattice;
  // Until the answer comes, it is unknown which of the two lattices the worker holds.
  if (!isHeld) heldBy.delete(worker);
  const result = await send(isHeld ? { ...design, lattice: undefined } : design);
  heldBy.set(worker, design.lattice);
  return result;
}
