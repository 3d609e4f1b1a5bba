import type { Grade } from '../../src/design/design.ts';
import { rounded, type Generated } from '../../src/design/lattice-edits.ts';
import { partBox } from '../../src/lattice/part/box.ts';
import { AXES, length, lerp, multiply, scale, subtract, type Vec3 } from '../../src/math/vector.ts';

/** The room that a lattice takes. A wrap counts as its whole ring. */
export function spanOf(lattice: Generated): { middle: Vec3; extent: Vec3 } {
  if (lattice.part) {
    const { min, max } = partBox(lattice.part);
    return { middle: lerp(min, max, 0.5), extent: subtract(max, min) };
  }
  const extent = lattice.kind === 'foam' ? lattice.extent : multiply(lattice.cellSize, lattice.counts);
  if (lattice.kind === 'foam' || !lattice.wrap) return { middle: scale(extent, 0.5), extent };
  const across = 2 * (lattice.wrap.innerRadius + extent[1]);
  return { middle: [0, 0, extent[2] / 2], extent: [across, across, extent[2]] };
}

/** A grade that is plain to see: along the longest side, upward if it can be, or from the middle outward. */
export function firstGrade(lattice: Generated, kind: Grade['kind'], to: number): Grade {
  const { middle, extent } = spanOf(lattice);
  if (kind === 'point') return { kind, center: middle, distance: rounded(length(extent) / 2, 2), to };
  const longest = AXES.findLast((axis) => extent[axis] === Math.max(...extent)) ?? 2;
  return {
    kind,
    axis: lattice.kind === 'tiled' && lattice.wrap ? 'z' : (['x', 'y', 'z'] as const)[longest],
    to,
  };
}
