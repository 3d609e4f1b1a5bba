import type { Grade, Lattice } from '../design/design.ts';
import { boxOfPoints } from '../math/box.ts';
import { clamp, distance, multiply, ORIGIN, perAxis, type Vec3 } from '../math/vector.ts';
import { partBox } from './part/shape.ts';
import { unwrap } from './wrap.ts';

/** Where a point lies across the lattice, from 0 to 1 along each of the lattice's own axes. */
function fractionsIn(lattice: Lattice): (point: Vec3) => Vec3 {
  if (lattice.kind === 'tiled' && lattice.wrap) {
    const { wrap, cellSize, counts } = lattice;
    return (point) => unwrap(wrap, multiply(cellSize, counts), point);
  }
  const { min, max } =
    lattice.kind === 'graph'
      ? boxOfPoints(lattice.hubs.map(({ center }) => center))
      : lattice.part
        ? partBox(lattice.part)
        : {
            min: ORIGIN,
            max: lattice.kind === 'foam' ? lattice.extent : multiply(lattice.cellSize, lattice.counts),
          };
  return (point) =>
    perAxis((axis) => (max[axis] > min[axis] ? (point[axis] - min[axis]) / (max[axis] - min[axis]) : 0));
}

/** A value that starts at `from` and follows the grade, as a function of position. */
export function graded(lattice: Lattice, from: number, grade: Grade | undefined): (point: Vec3) => number {
  if (!grade) return () => from;
  const at = (share: number): number => from + (grade.to - from) * clamp(share, 0, 1);
  if (grade.kind === 'point') return (point) => at(distance(point, grade.center) / grade.distance);
  const fractions = fractionsIn(lattice);
  const axis = 'xyz'.indexOf(grade.axis);
  return (point) => at(fractions(point)[axis]);
}
