import type { Grade, Lattice } from '../design/design.ts';
import { boxOfPoints, type Box } from '../math/box.ts';
import { clamp, distance, multiply, ORIGIN, perAxis, type Vec3 } from '../math/vector.ts';
import { partBox } from './part/shape.ts';
import { unwrap } from './wrap.ts';

/** The box of the part, or else of the cells, before any wrap; or of a graph's centres. */
export function blockOf(lattice: Lattice): Box {
  if (lattice.part) return partBox(lattice.part);
  if (lattice.kind === 'graph') return boxOfPoints(lattice.hubs.map(({ center }) => center));
  return {
    min: ORIGIN,
    max: lattice.kind === 'foam' ? lattice.extent : multiply(lattice.cellSize, lattice.counts),
  };
}

/** Where a point lies across the lattice, from 0 to 1 along each of the lattice's own axes. */
function fractionsIn(lattice: Lattice): (point: Vec3) => Vec3 {
  if (lattice.kind === 'tiled' && lattice.wrap) {
    const { wrap, cellSize, counts } = lattice;
    return (point) => unwrap(wrap, multiply(cellSize, counts), point);
  }
  const { min, max } = blockOf(lattice);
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
