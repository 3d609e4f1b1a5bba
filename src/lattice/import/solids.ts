/** The meshes that come with a lattice: the solids beside it, and those that cut it. */
import type { Body, GraphLattice, Part } from '../../design/design.ts';
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { MAX_BODIES } from '../../design/limits.ts';
import { AXES, perAxis } from '../../math/vector.ts';
import { partBox, partVolume, triangleOf } from '../part/shape.ts';
import { importBody, isTidying, type MeshPart } from './part.ts';
import { noteOf, type Note, type RawLattice, type RawMesh } from './raw.ts';

/** So many meshes that were left out are each named with the cause. */
const MOST_NAMED = 5;

/** A mesh that is just a box becomes one, since a box is cut and measured exactly, with no boolean. */
function asBox(mesh: MeshPart): Body | undefined {
  if (mesh.inside) return undefined;
  const { min, max } = partBox(mesh);
  for (let t = 0; 3 * t < mesh.triangles.length; t++) {
    const corners = triangleOf(mesh, t);
    const liesIn = (axis: number, level: number): boolean => corners.every((at) => at[axis] === level);
    if (!AXES.some((axis) => liesIn(axis, min[axis]) || liesIn(axis, max[axis]))) return undefined;
  }
  const size = perAxis((axis) => Number((max[axis] - min[axis]).toPrecision(12)));
  // Two copies of the box would pass so far.
  if (Math.round(partVolume(mesh) / (size[0] * size[1] * size[2])) !== 1) return undefined;
  return { kind: 'box', size, ...(min.some((x) => x !== 0) && { shift: min }) };
}

/** A mesh that cannot be a body is left out, and the rest of the file still opens. */
export function importBodies(raw: RawLattice, unit: number): { bodies: Body[]; notes: Note[] } {
  const bodies: Body[] = [];
  const faults: string[] = [];
  const changes: Note[] = [];
  let [mended, surplus] = [0, 0];
  for (const mesh of raw.bodies ?? []) {
    if (bodies.length === MAX_BODIES) {
      surplus++;
      continue;
    }
    try {
      const { body, notes } = importBody({ ...mesh, notes: [] }, unit);
      // A box has no name.
      bodies.push((body.name === undefined && asBox(body)) || body);
      if (notes.some(isTidying)) mended++;
      for (const note of notes.filter((each) => !isTidying(each)))
        changes.push({ ...note, message: `In the body from ${mesh.place}, ${note.message}` });
    } catch (error) {
      if (!(error instanceof DesignError)) throw error;
      faults.push(`${mesh.name ? `${quote(mesh.name)} in ` : ''}${mesh.place}: ${error.cause}.`);
    }
  }
  const named = [...new Set(faults)].slice(0, MOST_NAMED).join(' ');
  const notes = [
    ...noteOf('bodies', bodies.length, 'solid {mesh|meshes} beside the beams became {a body|bodies}.'),
    ...noteOf('faulty-bodies', faults.length, '{mesh|meshes} beside the beams {was|were} left out.').map(
      (note) => ({ ...note, message: `${note.message} ${named}` }),
    ),
    ...noteOf(
      'surplus-bodies',
      surplus,
      `more {mesh was|meshes were} left out, as a design may have ${formatCount(MAX_BODIES)} bodies.`,
    ),
    ...noteOf(
      'welded-bodies',
      mended,
      '{body|bodies} had corners a rounding error apart, or triangles of no area, which were welded.',
    ),
    ...changes,
  ];
  return { bodies, notes };
}

function cutterOf(mesh: RawMesh, unit: number): Part {
  try {
    const { body } = importBody({ ...mesh, notes: [] }, unit);
    const box = asBox(body);
    // Only a body can be shifted.
    return box && !box.shift ? box : body;
  } catch (error) {
    throw error instanceof DesignError ? new DesignError('clipping mesh', error.cause) : error;
  }
}

export const importCuts = (
  { part, cutout }: RawLattice,
  unit: number,
): Pick<GraphLattice, 'part' | 'trim' | 'cutout'> => ({
  ...(part && { part: cutterOf(part, unit), trim: 'flush' }),
  ...(cutout && { cutout: cutterOf(cutout, unit) }),
});
