/**
 * How well triangles fit a hub's surface. This is most of the work of meshing, so it makes no garbage, and remembers
 * what it found along an edge: two triangles share that, and it outlasts most changes to them.
 */
import type { HubSurface } from '../hub/hub-field.ts';
import type { Vec3 } from '../math/vector.ts';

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

/** The offset at the point a + t (b − a), and its derivative by t. */
class Probe {
  t = NaN;
  offset = NaN;
  slope = NaN;
  face = 0;

  copy({ t, offset, face }: Probe): void {
    this.t = t;
    this.offset = offset;
    this.face = face;
  }
}

/** What is known of the edge from a to b, which is also its worst probe. NaN is not known yet. */
class Edge extends Probe {
  gauge?: Gauge;
  a?: Vec3;
  b?: Vec3;
  isOnOneFace = false;
}

/** Scratch. An edge has the slot that its middle hashes to, until another takes it. */
const EDGES = Array.from({ length: 2 ** 11 }, () => new Edge());
/** Scratch: the ends of an edge, and one probe for each time that it is halved. */
const [START, END, ...MIDDLES] = Array.from({ length: 4 - Math.log2(SHORTEST_STRETCH) }, () => new Probe());
/** Scratch: the worst probe on each side of a triangle. */
const [AB, BC, CA] = [new Probe(), new Probe(), new Probe()];

/** Whether the offset may pass the limit between two probes. Over one face it bends one way, and their tangents hem it in. */
function mayPass(from: Probe, to: Probe, limit: number): boolean {
  const run = to.t - from.t;
  if (from.face !== to.face && run > LONGEST_ACROSS_FACES) return true;
  const secant = (to.offset - from.offset) / run;
  const early = from.slope - secant;
  const late = secant - to.slope;
  if (from.face === to.face && early * late > 0)
    return Math.abs(from.offset + (from.slope * run * late) / (early + late)) > limit;
  const ends = Math.max(Math.abs(from.offset), Math.abs(to.offset));
  return ends + (run * Math.max(Math.abs(early), Math.abs(late))) / 2 > limit;
}

const worse = (one: Probe, two: Probe): Probe => (Math.abs(two.offset) > Math.abs(one.offset) ? two : one);

export class Gauge implements Deviation {
  readonly surface: HubSurface;
  readonly limit: number;
  /** What `measure` found last. */
  u = NaN;
  v = NaN;
  error = NaN;

  constructor(surface: HubSurface, limit: number) {
    this.surface = surface;
    this.limit = limit;
  }

  /** The offset halfway from a to b. */
  middleOf(a: Vec3, b: Vec3): number {
    return this.surface.offset((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2);
  }

  /** The offset at the centroid. It leaves the normal there in the surface. */
  centerOf(a: Vec3, b: Vec3, c: Vec3): number {
    return this.surface.offset((a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3);
  }

  /**
   * Where a triangle strays most, or any place well past the limit. On a saddle or a cylinder that is on an edge.
   * On a dome it may be within: at the circumcentre, if the edges' errors are taken for their squared lengths.
   */
  measure(a: Vec3, b: Vec3, c: Vec3): Deviation {
    const { limit, surface } = this;
    const sidesOnOneFace = this.peakAlong(a, b, AB) + this.peakAlong(b, c, BC) + this.peakAlong(c, a, CA);
    const peak = worse(AB, worse(BC, CA));
    const u = peak === AB ? peak.t : peak === BC ? 1 - peak.t : 0;
    const v = peak === AB ? 0 : peak === BC ? peak.t : 1 - peak.t;
    const onEdge = Math.abs(peak.offset);
    const isMixed = AB.face !== BC.face || BC.face !== CA.face;

    this.error = 0;
    const sum = AB.offset + BC.offset + CA.offset;
    const facingA = BC.offset * (sum - 2 * BC.offset);
    const facingB = CA.offset * (sum - 2 * CA.offset);
    const facingC = AB.offset * (sum - 2 * AB.offset);
    this.consider(a, b, c, facingB / (facingA + facingB + facingC), facingC / (facingA + facingB + facingC));
    // The cell of a smooth hub's face is convex, so it holds all of a triangle whose sides it holds.
    if (onEdge <= limit && (isMixed || sidesOnOneFace < 3 || !surface.smooth)) {
      // An edge's peak may be the foot of a higher one.
      this.consider(a, b, c, 0.75 * u + 1 / 12, 0.75 * v + 1 / 12);
      for (let i = 0; i < INNER_SAMPLES.length; i += 2)
        this.consider(a, b, c, INNER_SAMPLES[i], INNER_SAMPLES[i + 1]);
    }
    const promising =
      onEdge * (isMixed || surface.last !== AB.face ? WORTH_CLIMBING.mixed : WORTH_CLIMBING.oneFace);
    // Across several faces the peak is only near those samples. The shorter the step, the less is left to gain.
    for (let step = 1 / 8; step > 0.02 && this.error > promising; step /= 2) {
      if (this.error > limit || this.error < limit * (1 - 4 * step)) break;
      for (let i = 0; i < CLIMBS.length; i += 2)
        this.consider(a, b, c, this.u + step * CLIMBS[i], this.v + step * CLIMBS[i + 1]);
    }
    if (this.error > onEdge) return this;
    this.u = u;
    this.v = v;
    this.error = onEdge;
    return this;
  }

  private consider(a: Vec3, b: Vec3, c: Vec3, u: number, v: number): void {
    const w = 1 - u - v;
    if (!(u > 0 && v > 0 && w > 0)) return;
    const error = Math.abs(
      this.surface.distance(
        w * a[0] + u * b[0] + v * c[0],
        w * a[1] + u * b[1] + v * c[1],
        w * a[2] + u * b[2] + v * c[2],
      ),
    );
    if (!(error > this.error)) return;
    this.u = u;
    this.v = v;
    this.error = error;
  }

  /** Points never change, so an edge is known by its two objects. It may run the other way. */
  private edgeOf(a: Vec3, b: Vec3): Edge {
    const hash = (1009.1 * (a[0] + b[0]) + 2003.3 * (a[1] + b[1]) + 3001.7 * (a[2] + b[2])) / this.limit;
    const edge = EDGES[hash & (EDGES.length - 1)];
    if (edge.gauge === this && (edge.a === a ? edge.b === b : edge.a === b && edge.b === a)) return edge;
    edge.gauge = this;
    edge.a = a;
    edge.b = b;
    edge.offset = NaN;
    return edge;
  }

  /** Gives 1 if the edge keeps to one face. */
  private peakAlong(a: Vec3, b: Vec3, into: Probe): number {
    const edge = this.edgeOf(a, b);
    if (Number.isNaN(edge.offset)) {
      const middle = MIDDLES[0];
      middle.t = 0.5;
      edge.copy(this.probe(edge, middle));
      edge.isOnOneFace = false;
      if (Math.abs(middle.offset) <= this.limit) {
        START.t = INSET;
        END.t = 1 - INSET;
        this.search(edge, this.probe(edge, START), middle, 1);
        this.search(edge, middle, this.probe(edge, END), 1);
        edge.isOnOneFace = START.face === middle.face && END.face === middle.face;
      }
    }
    into.copy(edge);
    if (edge.a !== a) into.t = 1 - edge.t;
    return edge.isOnOneFace ? 1 : 0;
  }

  /** Halves a stretch of an edge for as long as it may hide a point past the limit. */
  private search(edge: Edge, from: Probe, to: Probe, depth: number): void {
    const peak = worse(from, to);
    edge.copy(worse(edge, peak));
    if (
      Math.abs(peak.offset) > this.limit ||
      to.t - from.t < SHORTEST_STRETCH ||
      !mayPass(from, to, this.limit)
    )
      return;
    const middle = MIDDLES[depth];
    middle.t = (from.t + to.t) / 2;
    this.search(edge, from, this.probe(edge, middle), depth + 1);
    this.search(edge, middle, to, depth + 1);
  }

  /** Fills in a probe that has its t. */
  // prettier-ignore
  private probe(edge: Edge, probe: Probe): Probe {
    const { surface } = this;
    const a = edge.a as Vec3, b = edge.b as Vec3, { t } = probe;
    const x = b[0] - a[0], y = b[1] - a[1], z = b[2] - a[2];
    const px = a[0] + t * x, py = a[1] + t * y, pz = a[2] + t * z;
    // Next to a vertex there is no distance to correct.
    probe.offset = probe === START || probe === END ? surface.offset(px, py, pz) : surface.distance(px, py, pz);
    probe.slope = surface.normal[0] * x + surface.normal[1] * y + surface.normal[2] * z;
    probe.face = surface.last;
    return probe;
  }
}

/** One less the cosine of the angle between the triangle's normal and a unit vector. */
// prettier-ignore
export function leanOf(a: Vec3, b: Vec3, c: Vec3, normal: Float64Array): number {
  const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
  const vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  return 1 - (x * normal[0] + y * normal[1] + z * normal[2]) / Math.sqrt(x * x + y * y + z * z);
}
