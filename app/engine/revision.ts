import type { Body, Design, Lattice } from '../../src/design/design.ts';

/** A design on its way to a worker. Without a lattice, the one that the worker has still holds. */
export interface Revision extends Omit<Design, 'lattice'> {
  readonly lattice?: Lattice;
  /** By the places of `partsOf`: a mesh that was left out, as the worker has it, gives its place in the worker's design. */
  readonly held?: readonly (number | undefined)[];
}

/** Closed, so that a revision can be checked with it in a mesh's place. */
const STAND_IN = {
  vertices: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
  triangles: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2],
};

const partsOf = ({ lattice, bodies = [] }: Revision): (Body | undefined)[] => [
  lattice?.part,
  lattice?.kind === 'graph' ? lattice.cutout : undefined,
  ...bodies,
];

function withParts<Whole extends Revision>(whole: Whole, change: (part: Body, place: number) => Body): Whole {
  const given = partsOf(whole);
  const [part, cutout, ...bodies] = given.map((each, place) => each && change(each, place));
  const isAsGiven = part === given[0] && cutout === given[1];
  return {
    ...whole,
    lattice: isAsGiven ? whole.lattice : { ...whole.lattice, part, ...(cutout && { cutout }) },
    ...(whole.bodies && { bodies }),
  };
}

function revise(design: Design, before: Design): Revision {
  const revision = before.lattice === design.lattice ? { ...design, lattice: undefined } : design;
  const places = new Map(
    partsOf(before).map((part, place) => [part?.kind === 'mesh' && part.vertices, place]),
  );
  const held = partsOf(revision).map((part) =>
    part?.kind === 'mesh' ? places.get(part.vertices) : undefined,
  );
  return {
    ...withParts(revision, (part, place) => (held[place] === undefined ? part : { ...part, ...STAND_IN })),
    held,
  };
}

/** Puts back the meshes that were left out. One that has not moved stays the same object, and so keeps its box tree. */
export const withHeldMeshes = (design: Design, held: Revision['held'], before?: Design): Design =>
  withParts(design, (part, place) => {
    const from = held?.[place];
    const mesh = before && from !== undefined ? partsOf(before)[from] : undefined;
    if (mesh?.kind !== 'mesh' || part.kind !== 'mesh') return part;
    const isSame = mesh.name === part.name && String(mesh.shift) === String(part.shift);
    return isSame ? mesh : { ...part, vertices: mesh.vertices, triangles: mesh.triangles };
  });

const heldBy = new WeakMap<object, Design>();

/** Sends a design to a worker that keeps the last one it took. A large graph or mesh is copied only if it changed. */
export async function sendDesign<Result>(
  worker: object,
  design: Design,
  send: (revision: Revision) => Promise<Result>,
): Promise<Result> {
  const before = heldBy.get(worker);
  // Until the answer comes, it is unknown which of the two the worker holds.
  if (before?.lattice !== design.lattice || before.bodies !== design.bodies) heldBy.delete(worker);
  const result = await send(before ? revise(design, before) : design);
  heldBy.set(worker, design);
  return result;
}
