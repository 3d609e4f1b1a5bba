/** For problems that are too many to read: which are the worst, and where all of them lie. */
import type { Hub } from '../design/design.ts';
import { inRange, rangeSize, Tiling, type CellRange } from '../lattice/tiling.ts';
import { closestOnSegments } from '../math/segment.ts';
import { add, AXES, distance, lerp, multiply, ORIGIN, perAxis, subtract, type Vec3 } from '../math/vector.ts';
import { isCollision, isOverflow } from './problem-counts.ts';
import type { Finding } from './problems.ts';
import type { ProblemKind } from './reports.ts';
import type { Solid } from './solid.ts';

const hubsOf = ({ network }: Solid, { hubs }: Finding): Hub[] =>
  hubs.flatMap((id) => {
    const key = network.keyOf(id);
    return key === undefined ? [] : network.hub(key);
  });

/** 0 where two hubs or beams just touch, and 1 where their axes meet. Beams count as cones, without their fillets. */
function depthOf(hubs: readonly Hub[]): number {
  // A collision names two beams, a hub and then a beam, or two hubs.
  const split = hubs.length === 4 ? 2 : 1;
  const [a, b, c, d] = [hubs[0], hubs[split - 1], hubs[split], hubs[hubs.length - 1]];
  const [s, t] = closestOnSegments(a.center, b.center, c.center, d.center);
  const radii = (1 - s) * a.radius + s * b.radius + (1 - t) * c.radius + t * d.radius;
  return 1 - distance(lerp(a.center, b.center, s), lerp(c.center, d.center, t)) / radii;
}

/** What has no measure of its own, such as a crease at a wall, counts as a crease at a right angle does. */
const MIDDLING = 0.5;

/** Within each kind: the deepest collision, the largest loose part, the narrowest crease, the most reduced fillet. */
export function worstFirst(solid: Solid, findings: readonly Finding[]): Finding[] {
  const severityOf = (finding: Finding): number => {
    if (isOverflow(finding)) return 0;
    if (isCollision(finding.kind)) return depthOf(hubsOf(solid, finding));
    return finding.kind === 'loose-part' ? finding.hubs.length : (finding.severity ?? MIDDLING);
  };
  return findings
    .map((finding) => ({ finding, severity: severityOf(finding) }))
    .sort((one, two) => two.severity - one.severity)
    .map(({ finding }) => finding);
}

/** A ball in which the surface has a problem. */
export interface Mark {
  readonly kind: ProblemKind;
  readonly center: Vec3;
  readonly radius: number;
  /** How many more times a tiling repeats it along each axis, a cell apart. */
  readonly more: Vec3;
}

/** In hub radii. A hub's mark shows on its beams. A crease's is smaller, so the sound pairs of its hub stay clear. */
const MARK_RADIUS = { crease: 1.5, other: 2 };

const ONCE: readonly CellRange[] = [{ first: ORIGIN, last: ORIGIN }];

/** The slabs on either side of the cell, then the rows, then the rest of its own row. */
function rangeWithout(range: CellRange, cell: Vec3): CellRange[] {
  if (!inRange(range, cell)) return [range];
  return AXES.flatMap((axis) => {
    const end = (own: Vec3, along: number) =>
      perAxis((each) => (each < axis ? cell[each] : each === axis ? along : own[each]));
    return [
      [range.first[axis], cell[axis] - 1],
      [cell[axis] + 1, range.last[axis]],
    ].map(([from, to]) => ({ first: end(range.first, from), last: end(range.last, to) }));
  }).filter((part) => rangeSize(part) > 0);
}

/** Past this many hubs edited by hand, cutting their holes would take long, and a repeated mark covers them too. */
const MOST_HOLES = 200;

/** A hub that was edited by hand has findings of its own, and leaves a hole among the repeats. */
function repeatsOf(
  { network, layers }: Solid,
  { hubs, kind, repeats = ONCE }: Finding,
): readonly CellRange[] {
  const tiling = network.base;
  if (repeats === ONCE || !(tiling instanceof Tiling) || layers.replaced.size > MOST_HOLES) return repeats;
  const sites = tiling.cell.sites.length;
  const holes = (isCollision(kind) ? hubs : hubs.slice(0, 1)).flatMap((id) => {
    const key = tiling.keyOf(id) ?? NaN;
    return [...layers.replaced]
      .filter((other) => other < tiling.keyLimit && other % sites === key % sites)
      .map((other) => subtract(tiling.cellOf(other), tiling.cellOf(key)));
  });
  return holes.reduce((ranges, hole) => ranges.flatMap((range) => rangeWithout(range, hole)), repeats);
}

export function marksOf(solid: Solid, findings: readonly Finding[]): Mark[] {
  return findings.flatMap((finding) => {
    const { kind, point } = finding;
    const hubs = hubsOf(solid, finding);
    if (!point || hubs.length === 0) return [];
    const size = MARK_RADIUS[kind === 'crease' && !finding.atWall ? 'crease' : 'other'];
    const balls = kind === 'loose-part' ? hubs : [{ center: point, radius: hubs[0].radius }];
    return repeatsOf(solid, finding).flatMap(({ first, last }) =>
      balls.map(({ center, radius }) => ({
        kind,
        center: add(center, multiply(first, solid.layers.base.cellSize)),
        radius: size * radius,
        more: subtract(last, first),
      })),
    );
  });
}
