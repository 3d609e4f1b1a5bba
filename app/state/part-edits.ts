/** Pure edits of the part that a lattice fills. */
import type { Design, Grade, Part } from '../../src/design/design.ts';
import {
  changeLattice,
  dropHandEdits,
  rounded,
  setCell,
  setLatticeRadius,
  type Generated,
} from '../../src/design/lattice-edits.ts';
import { partBox, partMesh, partVolume, vertexOf, type PartMesh } from '../../src/lattice/part/shape.ts';
import { cross, length, perAxis, subtract, type Vec3 } from '../../src/math/vector.ts';
import { firstGrade, spanOf } from './span.ts';

export type ShapeKind = Exclude<Part['kind'], 'mesh'>;

/** Enough to show a part's form, and few enough to build at once. */
const USUAL_CELLS = 150;
/** In the part's box, however thin its walls. */
const MOST_CELLS = 20_000;
const LEAST_ACROSS = 4;

const volumeOf = ([x, y, z]: Vec3) => x * y * z;
const cellEdge = (lattice: Generated) =>
  lattice.kind === 'foam' ? lattice.spacing : Math.cbrt(volumeOf(lattice.cellSize));

export function sizeOf(part: Part): Vec3 {
  const { min, max } = partBox(part);
  return subtract(max, min);
}

function areaOf(mesh: PartMesh): number {
  let area = 0;
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vertexOf(mesh, mesh.triangles[at + corner]));
    area += length(cross(subtract(b, a), subtract(c, a))) / 2;
  }
  return area;
}

function suitedEdge(part: Part): number {
  const volume = partVolume(part);
  // Of a plate, this is the thickness.
  const wall = (2 * volume) / areaOf(partMesh(part));
  const edge = Math.min(Math.cbrt(volume / USUAL_CELLS), 0.8 * wall);
  return rounded(Math.max(edge, Math.cbrt(volumeOf(sizeOf(part)) / MOST_CELLS)), 2);
}

/** Scales the cell, and the beams with it. A grade from a point starts again from the part's middle. */
export function suitPart(design: Design): Design {
  const { lattice, fillets } = design;
  if (lattice.kind === 'graph' || !lattice.part) return design;
  const factor = suitedEdge(lattice.part) / cellEdge(lattice);
  const scaled = (size: Vec3) => perAxis((axis) => rounded(factor * size[axis]));
  const regraded = (grade: Grade, to: number) =>
    grade.kind === 'point' ? firstGrade(lattice, 'point', to) : { ...grade, to };
  const [rule, grade] = [fillets.default, lattice.radiusGrade];
  const ruled =
    rule !== 'sharp' && 'size' in rule && rule.grade
      ? {
          ...design,
          fillets: { ...fillets, default: { ...rule, grade: regraded(rule.grade, rule.grade.to) } },
        }
      : design;
  return changeLattice(setLatticeRadius(dropHandEdits(ruled), rounded(factor * lattice.radius)), {
    radiusGrade: grade && regraded(grade, rounded(factor * grade.to)),
    ...(lattice.kind === 'foam'
      ? { spacing: rounded(factor * lattice.spacing), extent: scaled(lattice.extent) }
      : { cellSize: scaled(lattice.cellSize) }),
  });
}

/**
 * Another part has other hubs, so no hand edit survives. A new fill is flush, and the trim goes again with
 * the part. Its ties are fitted, for when it is not flush.
 */
export function setPart(design: Design, part: Part | undefined): Design {
  const filled = changeLattice(dropHandEdits(design), { part, wrap: undefined, ties: part && 'fitted' });
  if (!part) return changeLattice(filled, { trim: undefined, shift: undefined, turn: undefined });
  return design.lattice.part ? filled : changeLattice(filled, { trim: 'flush' });
}

/** `tile` puts a cell or a foam in the lattice's place. If that was a graph with a part, they fill the part. */
export function retile(design: Design, tile: (design: Design) => Design): Design {
  const { kind, part, trim, plates, skin } = design.lattice;
  if (kind !== 'graph' || !part) return tile(design);
  return suitPart(changeLattice(tile(design), { part, trim, plates, skin, ties: 'fitted' }));
}

/** For a part of any size. A listed lattice has no cell to fill it with, so it gives way to a tiling. */
export function fillPart(design: Design, part: Part): Design {
  const { kind, plates, skin } = design.lattice;
  const generated = kind === 'graph' ? changeLattice(setCell(design, 'bcc'), { plates, skin }) : design;
  const filled = setPart(generated, part);
  return suitPart(part.kind === 'mesh' ? changeLattice(filled, { trim: 'flush' }) : filled);
}

/** Takes the place of the lattice's block or part, and is several cells across. */
export function fillShape(design: Design, kind: ShapeKind): Design {
  const { lattice } = design;
  if (lattice.kind === 'graph') return design;
  const { extent } = spanOf(lattice);
  const least = lattice.part ? 0 : LEAST_ACROSS * cellEdge(lattice);
  const size = perAxis((axis) => rounded(Math.max(extent[axis], least)));
  const shapes = {
    box: { kind: 'box', size },
    cylinder: { kind: 'cylinder', radius: Math.max(size[0], size[1]) / 2, height: size[2] },
    sphere: { kind: 'sphere', radius: Math.max(...size) / 2 },
  } as const;
  return (lattice.part?.kind === 'mesh' ? fillPart : setPart)(design, shapes[kind]);
}
