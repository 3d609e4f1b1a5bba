import type { Part } from '../../design/design.ts';
import { DesignError, formatCount } from '../../design/errors.ts';
import { MAX_LENGTH, MAX_PART_TRIANGLES, MAX_TEXT_LENGTH } from '../../design/limits.ts';
import { boxOfPoints } from '../../math/box.ts';
import { PointGrid } from '../../math/point-grid.ts';
import { distance, perAxis } from '../../math/vector.ts';
import { outwardMesh, partBox, partVolume } from '../part/shape.ts';
import { closeMesh } from './close-mesh.ts';
import { noteOf, type Note, type RawPart } from './raw.ts';
import { readShells } from './shells.ts';

export type MeshPart = Extract<Part, { kind: 'mesh' }>;

/** Whether a note tells only of rounding errors, and nothing of the shape. */
export const isTidying = ({ code }: Note): boolean => code === 'welded' || code === 'flat-triangles';

/** Corners closer than this share of the diagonal are one. */
const WELD = 1e-6;

/** Welds a mesh and closes its small faults. `unit` is in millimetres, and counts only if the file names none. */
export function importPart(raw: RawPart, unit = 1): { part: MeshPart; notes: Note[] } {
  const count = raw.triangles.length / 3;
  if (count > MAX_PART_TRIANGLES) {
    throw new DesignError(
      '',
      `the mesh has ${formatCount(count)} triangles, and the limit is ${formatCount(MAX_PART_TRIANGLES)}`,
    );
  }
  const points = Array.from({ length: raw.vertices.length / 3 }, (_, i) =>
    perAxis((axis) => raw.vertices[3 * i + axis] * (raw.unit ?? unit)),
  );
  const { min, max } = boxOfPoints(points);
  const diagonal = distance(min, max);
  if (count === 0 || diagonal === 0) throw new DesignError('', 'the mesh has no triangles');
  if (![...min, ...max].every((x) => Math.abs(x) <= MAX_LENGTH))
    throw new DesignError('', `the mesh reaches more than ${formatCount(MAX_LENGTH)} mm from the origin`);

  const grid = new PointGrid(diagonal / 1000);
  const nudged = new Set<number>();
  const welded = points.map((point) => {
    const known = grid.near(point, WELD * diagonal).at(0);
    if (known !== undefined && distance(point, grid.points[known]) > 0) nudged.add(known);
    return known ?? grid.add(point);
  });
  const triangles: number[] = [];
  for (let i = 0; i < count; i++) {
    const [a, b, c] = [0, 1, 2].map((corner) => welded[raw.triangles[3 * i + corner]]);
    if (a !== b && b !== c && c !== a) triangles.push(a, b, c);
  }
  // Nine digits are all that a mesh file holds, and keep the design file small.
  const vertices = grid.points.flatMap((point) => point.map((x) => Number(x.toPrecision(9))));
  if (triangles.length === 0) throw new DesignError('', 'the mesh has no triangles');
  const mended = closeMesh({ vertices, triangles }, diagonal);
  if (mended.triangles.length > 3 * MAX_PART_TRIANGLES)
    throw new DesignError(
      '',
      `once closed, the mesh has more than the limit of ${formatCount(MAX_PART_TRIANGLES)} triangles`,
    );
  const mesh = { vertices, triangles: mended.triangles };
  const { notes: shellNotes, ...rule } = readShells(mesh);
  const name = raw.name?.slice(0, MAX_TEXT_LENGTH);
  return {
    part: { kind: 'mesh', ...(name && { name }), ...rule, ...mesh },
    notes: [
      ...raw.notes,
      ...noteOf(
        'welded',
        nudged.size,
        '{corner was|corners were} welded from points a rounding error apart.',
      ),
      ...noteOf(
        'flat-triangles',
        count - triangles.length / 3,
        '{triangle|triangles} of no area {was|were} left out.',
      ),
      ...mended.notes,
      ...shellNotes,
    ],
  };
}

/** A mesh with less volume than this share of its diagonal cubed is a sheet with two faces. */
const NO_VOLUME = 1e-12;

/**
 * Makes a body, for `design.bodies`, of the part in an STL, OBJ or 3MF file: welded, named, facing outward, and where
 * the file has it. Throws a `DesignError` that says where the mesh is open, or where its triangles disagree on the outside.
 */
export function importBody(raw: RawPart, unit = 1): { body: MeshPart; notes: Note[] } {
  const { part, notes } = importPart(raw, unit);
  const { triangles } = outwardMesh('', part);
  const { min, max } = partBox(part);
  if (partVolume(part) <= NO_VOLUME * distance(min, max) ** 3)
    throw new DesignError('', 'the mesh is flat, so it has no inside');
  return { body: triangles === part.triangles ? part : { ...part, triangles }, notes };
}
