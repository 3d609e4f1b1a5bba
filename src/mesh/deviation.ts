/** How well a triangle fits a hub's surface. */
import type { Vec3 } from '../math/vector.ts';
import type { HubSurface } from '../hub/hub-field.ts';

/** The point a + u (b − a) + v (c − a) of a triangle, and its distance from the surface. */
export interface Deviation {
  readonly u: number;
  readonly v: number;
  readonly error: number;
}

/** Pairs u, v. */
const INNER_SAMPLES = [1 / 3, 1 / 3, 0.2, 0.2, 0.6, 0.2, 0.2, 0.6];
const CLIMBS = [1, 0, -1, 0, 0, 1, 0, -1, 1, -1, -1, 1];
/** Slopes are taken this far in from an edge's ends, as a vertex on a crease has several. */
const INSET = 1e-4;
/** Stretches of an edge, as shares of it: one that may pass over faces unseen, and one not worth halving. */
const LONGEST_ACROSS_FACES = 0.13;
const SHORTEST_STRETCH = 1 / 256;

/** An inner sample is climbed from if it has this share of the edges' error. Across faces it says less. */
const WORTH_CLIMBING = { oneFace: 0.95, mixed: 0.7 };

export function offsetAt(surface: HubSurface, a: Vec3, b: Vec3, c: Vec3, u: number, v: number): number {
  const w = 1 - u - v;
  return surface.offset(
    w * a[0] + u * b[0] + v * c[0],
    w * a[1] + u * b[1] + v * c[1],
    w * a[2] + u * b[2] + v * c[2],
  );
}

/** The offset at the point a + t (b − a), and its derivative by t. */
interface Probe {
  readonly t: number;
  readonly offset: number;
  readonly slope: number;
  readonly face: number;
}

// prettier-ignore
function probe(surface: HubSurface, a: Vec3, b: Vec3, t: number): Probe {
  const x = b[0] - a[0], y = b[1] - a[1], z = b[2] - a[2];
  const px = a[0] + t * x, py = a[1] + t * y, pz = a[2] + t * z;
  // Next to a vertex there is no distance to correct.
  const offset = t === INSET || t === 1 - INSET ? surface.offset(px, py, pz) : surface.distance(px, py, pz);
  return { t, offset, slope: surface.normal[0] * x + surface.normal[1] * y + surface.normal[2] * z, face: surface.last };
}

/** How large the offset may be between two probes. Over one face it bends one way, and their tangents hem it in. */
function boundBetween(from: Probe, to: Probe): number {
  const run = to.t - from.t;
  if (from.face !== to.face && run > LONGEST_ACROSS_FACES) return Infinity;
  const secant = (to.offset - from.offset) / run;
  const [early, late] = [from.slope - secant, secant - to.slope];
  const ends = Math.max(Math.abs(from.offset), Math.abs(to.offset));
  if (from.face !== to.face || early * late <= 0)
    return ends + (run * Math.max(Math.abs(early), Math.abs(late))) / 2;
  return Math.max(ends, Math.abs(from.offset + (from.slope * run * late) / (early + late)));
}

const worse = (one: Probe, two: Probe): Probe => (Math.abs(two.offset) > Math.abs(one.offset) ? two : one);

/** The worst probe of a stretch of an edge, which is halved for as long as it may hide one past the limit. */
function peakBetween(surface: HubSurface, a: Vec3, b: Vec3, from: Probe, to: Probe, limit: number): Probe {
  const peak = worse(from, to);
  if (Math.abs(peak.offset) > limit || to.t - from.t < SHORTEST_STRETCH || boundBetween(from, to) <= limit) {
    return peak;
  }
  const middle = probe(surface, a, b, (from.t + to.t) / 2);
  return worse(
    peakBetween(surface, a, b, from, middle, limit),
    peakBetween(surface, a, b, middle, to, limit),
  );
}

function peakAlong(surface: HubSurface, a: Vec3, b: Vec3, limit: number): Probe {
  const middle = probe(surface, a, b, 0.5);
  if (Math.abs(middle.offset) > limit) return middle;
  return worse(
    peakBetween(surface, a, b, probe(surface, a, b, INSET), middle, limit),
    peakBetween(surface, a, b, middle, probe(surface, a, b, 1 - INSET), limit),
  );
}

/**
 * Where a triangle strays most, or any place well past the limit. On a saddle or a cylinder that is on an edge.
 * On a dome it may be within: at the circumcentre, if the edges' errors are taken for their squared lengths.
 */
export function deviationOf(surface: HubSurface, a: Vec3, b: Vec3, c: Vec3, limit: number): Deviation {
  const ab = peakAlong(surface, a, b, limit);
  const bc = peakAlong(surface, b, c, limit);
  const ca = peakAlong(surface, c, a, limit);
  const peak = worse(ab, worse(bc, ca));
  const onEdge: Deviation = {
    u: peak === ab ? peak.t : peak === bc ? 1 - peak.t : 0,
    v: peak === ab ? 0 : peak === bc ? peak.t : 1 - peak.t,
    error: Math.abs(peak.offset),
  };

  let within: Deviation = { u: 0, v: 0, error: 0 };
  const at = (axis: number, u: number, v: number): number =>
    (1 - u - v) * a[axis] + u * b[axis] + v * c[axis];
  const consider = (u: number, v: number): void => {
    const error =
      u > 0 && v > 0 && u + v < 1 ? Math.abs(surface.distance(at(0, u, v), at(1, u, v), at(2, u, v))) : 0;
    if (error > within.error) within = { u, v, error };
  };
  const sum = ab.offset + bc.offset + ca.offset;
  const weightFacing = ({ offset }: Probe): number => offset * (sum - 2 * offset);
  const total = weightFacing(ab) + weightFacing(bc) + weightFacing(ca);
  consider(weightFacing(ca) / total, weightFacing(ab) / total);
  if (onEdge.error <= limit) {
    // An edge's peak may be the foot of a higher one.
    consider(0.75 * onEdge.u + 1 / 12, 0.75 * onEdge.v + 1 / 12);
    for (let i = 0; i < INNER_SAMPLES.length; i += 2) consider(INNER_SAMPLES[i], INNER_SAMPLES[i + 1]);
  }
  const mixed = ab.face !== bc.face || bc.face !== ca.face || surface.last !== ab.face;
  const promising = WORTH_CLIMBING[mixed ? 'mixed' : 'oneFace'] * onEdge.error;
  // Across several faces the peak is only near those samples. The shorter the step, the less is left to gain.
  for (let step = 1 / 8; step > 0.02 && within.error > promising; step /= 2) {
    if (within.error > limit || within.error < limit * (1 - 4 * step)) break;
    for (let i = 0; i < CLIMBS.length; i += 2)
      consider(within.u + step * CLIMBS[i], within.v + step * CLIMBS[i + 1]);
  }
  return within.error > onEdge.error ? within : onEdge;
}

/** One less the cosine of the angle between the triangle's normal and a unit vector. */
// prettier-ignore
export function leanOf(a: Vec3, b: Vec3, c: Vec3, normal: Float64Array): number {
  const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
  const vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  return 1 - (x * normal[0] + y * normal[1] + z * normal[2]) / Math.sqrt(x * x + y * y + z * z);
}
