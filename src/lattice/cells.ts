/** The built-in unit cells, each as the beams within one closed unit cube. */
import type { CellName } from '../design/cell-names.ts';
import { AXES, distance, perAxis, type Vec3 } from '../geometry/vector.ts';
import type { Segment } from './cell.ts';

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => perAxis((axis) => (bits >> axis) & 1));
const FACE_CENTERS = AXES.flatMap((normal) =>
  [0, 1].map((side) => perAxis((axis) => (axis === normal ? side : 0.5))),
);
const CENTER: Vec3 = [0.5, 0.5, 0.5];

/** Joins every two of the points that are a given distance apart. */
const joinAt = (length: number, points: readonly Vec3[]): Segment[] =>
  points.flatMap((a, i) =>
    points
      .slice(i + 1)
      .filter((b) => Math.abs(distance(a, b) - length) < 1e-9)
      .map((b): Segment => [a, b]),
  );

export const CELLS: Record<CellName, readonly Segment[]> = {
  cubic: joinAt(1, CORNERS),
  bcc: joinAt(Math.sqrt(3) / 2, [...CORNERS, CENTER]),
  octet: joinAt(Math.SQRT1_2, [...CORNERS, ...FACE_CENTERS]),
};
