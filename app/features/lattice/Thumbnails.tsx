/** Small drawings of cells, made from the same data as their tilings. */
import { memo } from 'react';
import { centerOf, withTwins } from '../../../src/design/cell-edits.ts';
import type { Lattice, TiledLattice } from '../../../src/design/design.ts';
import { foamSkeleton } from '../../../src/lattice/foam.ts';
import { length, lerp, multiply, scale, subtract, type Vec3 } from '../../../src/math/vector.ts';
import { FIRST_TURN, project } from '../../ui/turn.ts';
import { CUBE_EDGES, MIDDLE } from './cell-editor/cube-view.ts';
import { proportionsOf, shapeOf } from './choose-cell.ts';

type Segment = readonly [Vec3, Vec3];

/** Beams are drawn from back to front in this many parts, so that long ones pass each other properly. */
const PARTS = 4;

function Drawing({ segments, proportions }: { segments: readonly Segment[]; proportions: Vec3 }) {
  const stretch = scale(proportions, Math.sqrt(3) / length(proportions));
  const place = (point: Vec3) => project(FIRST_TURN, multiply(subtract(point, MIDDLE), stretch));
  const line = ([x1, y1]: Vec3, [x2, y2]: Vec3) => ({ x1, y1, x2, y2 });
  const parts = segments
    .flatMap(([a, b]) =>
      Array.from({ length: PARTS }, (_, part) =>
        [part, part + 1].map((end) => place(lerp(a, b, end / PARTS))),
      ),
    )
    .map(([a, b]) => ({ ends: line(a, b), nearness: (a[2] + b[2]) / 2 }))
    .sort((a, b) => a.nearness - b.nearness);
  const width = segments.length > 60 ? 0.036 : 0.052;
  return (
    <svg className="cell-thumbnail" viewBox="-0.78 -0.78 1.56 1.56" aria-hidden>
      {CUBE_EDGES.map(([a, b], index) => (
        <line key={index} className="cube-edge" {...line(place(a), place(b))} />
      ))}
      {parts.map(({ ends, nearness }, index) => (
        <line
          key={index}
          {...ends}
          strokeWidth={width * (1 + 0.35 * nearness)}
          style={{
            stroke: `color-mix(in oklab, currentColor ${Math.min(100, 66 + 62 * nearness)}%, var(--panel))`,
          }}
        />
      ))}
    </svg>
  );
}

export const CellThumbnail = memo(function CellThumbnail({ cell }: Pick<TiledLattice, 'cell'>) {
  const shape = withTwins(shapeOf(cell));
  const segments = shape.beams.map(({ from, to }): Segment => [centerOf(shape, from), centerOf(shape, to)]);
  return <Drawing segments={segments} proportions={proportionsOf(cell)} />;
});

export const FoamThumbnail = memo(function FoamThumbnail() {
  const { points, edges } = foamSkeleton({
    kind: 'foam',
    extent: [1, 1, 1],
    spacing: 0.46,
    seed: 1,
    radius: 0.02,
  });
  return <Drawing segments={edges.map(([a, b]) => [points[a], points[b]])} proportions={[1, 1, 1]} />;
});

export default function LatticeThumbnail({ lattice }: { lattice: Lattice }) {
  if (lattice.kind === 'foam') return <FoamThumbnail />;
  return <CellThumbnail cell={lattice.kind === 'tiled' ? lattice.cell : 'bcc'} />;
}
