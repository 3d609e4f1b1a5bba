/** The changes of a truss's graph. Each returns the hubs that it leaves changed, or undefined if it cannot be made. */
import { MAX_VALENCE } from '../../design/limits.ts';
import { makeStub, midRadiusOf, sectionRadius } from '../../hub/stub.ts';
import { clamp, distance, lerp, subtract } from '../../math/vector.ts';
import type { Outline } from './outline.ts';
import {
  beamBetween,
  closestOn,
  distanceBetween,
  farEnd,
  lengthOf,
  neighboursOf,
  onSameWall,
  pointOn,
  stubAt,
  thickestOf,
  type Truss,
  type TrussBeam,
  type TrussHub,
} from './truss.ts';

export type Changed = TrussHub[] | undefined;

/** A step in radius under this share swells a beam too little to be worth a waist. */
const SLIGHT_STEP = 0.02;
/** In radii. A beam is left out only if its middle is this near to the beams that take its load. */
const FARTHEST_DETOUR = 4;

/** The beam's radius at `t` of the way from its first hub to its second. */
function radiusAt(beam: TrussBeam, t: number): number {
  const { from, to, midRadius } = beam;
  const stub = midRadius === undefined ? undefined : stubAt(beam, from);
  if (!stub) return from.radius + t * (to.radius - from.radius);
  return sectionRadius(stub, clamp((t * stub.length ** 2) / stub.k + stub.G[3], 0, stub.k));
}

/** The `midRadius` that gives a beam between these hubs that radius: none if it has it anyway, or cannot. */
function profileFor(a: TrussHub, b: TrussHub, radius: number): number | undefined {
  const [straight, curved] = [undefined, radius].map((middle) =>
    makeStub(subtract(b.center, a.center), a.radius, b.radius, middle),
  );
  if (typeof straight === 'string' || typeof curved === 'string') return undefined;
  return Math.abs(midRadiusOf(straight) - radius) > SLIGHT_STEP * radius ? radius : undefined;
}

export class Operations {
  private readonly truss: Truss;
  private readonly outline: Outline;
  private readonly newId: () => string;

  constructor(truss: Truss, outline: Outline, newId: () => string) {
    this.truss = truss;
    this.outline = outline;
    this.newId = newId;
  }

  /** Makes one hub of two. The one that is less free stays, or else the larger; the other's beams keep their radius. */
  merge(a: TrussHub, b: TrussHub): Changed {
    const { truss, outline } = this;
    const rank = (hub: TrussHub): number => (hub.wall ? 4 : outline.freedomOf(hub).held.length);
    const isFirst = (rank(a) - rank(b) || a.radius - b.radius || a.beams.length - b.beams.length) >= 0;
    const [kept, other] = isFirst ? [a, b] : [b, a];
    const around = new Set([a, b, ...neighboursOf(a), ...neighboursOf(b)]).size - 2;
    if (around === 0 || around > MAX_VALENCE) return undefined;
    // A hub in the run of a strut goes to the junction.
    const [stays, goes] = [kept, other].map(
      ({ beams, origins }) => origins.length * (beams.length === 2 ? 0.1 : 1),
    );
    const freedom = outline.merged(kept, other, lerp(kept.center, other.center, goes / (stays + goes)));
    if (!freedom) return undefined;

    truss.move(kept, freedom.anchor);
    truss.set(kept, 'freedom', freedom);
    truss.set(kept, 'origins', [...kept.origins, ...other.origins]);
    truss.set(kept, 'clearances', []);
    truss.set(other, 'isGone', true);
    for (const beam of other.beams) {
      const far = farEnd(beam, other);
      const twin = beamBetween(kept, far);
      const radius = radiusAt(beam, 0.5);
      if (far === kept || onSameWall(kept, far) || (twin && radiusAt(twin, 0.5) >= radius)) {
        truss.removeBeam(beam);
        continue;
      }
      if (twin) truss.removeBeam(twin);
      const isAsBefore = beam.midRadius === undefined && kept.radius === other.radius;
      truss.reattach(beam, other, kept, isAsBefore ? undefined : profileFor(kept, far, radius));
    }
    return [kept];
  }

  /** Gives two beams a hub in common, where they come closest. */
  join(one: TrussBeam, two: TrussBeam): Changed {
    const [s, t] = closestOn(one, two);
    return this.merge(this.hubOn(one, s), this.hubOn(two, t));
  }

  /** Leads a beam through a hub that lies beside it. */
  reroute(beam: TrussBeam, hub: TrussHub): Changed {
    const stop = this.hubOn(beam, closestOn(beam, { from: hub, to: hub })[0]);
    return stop === hub ? undefined : this.merge(hub, stop);
  }

  /** Puts a beam between the closest points of two others, which then need not move. */
  bridge(one: TrussBeam, two: TrussBeam): Changed {
    const [s, t] = closestOn(one, two);
    const ends = [this.hubOn(one, s), this.hubOn(two, t)];
    if (beamBetween(ends[0], ends[1]) || ends.some(({ beams }) => beams.length >= MAX_VALENCE))
      return undefined;
    const beam = this.truss.addBeam(ends[0], ends[1], undefined, [one, two]);
    return stubAt(beam, beam.from) && ends;
  }

  /** Leaves out a beam whose ends are also joined by two or three others close beside it. No dead end comes of it. */
  leaveOut(beam: TrussBeam): Changed {
    const { from, to } = beam;
    if (from.beams.length < 3 || to.beams.length < 3) return undefined;
    const middle = { ...from, center: pointOn(beam, 0.5) };
    const isBeside = (path: readonly (TrussBeam | undefined)[]): boolean =>
      path.every((step) => step && step !== beam) &&
      path.some(
        (step) =>
          distanceBetween(step as TrussBeam, { from: middle, to: middle }) <
          FARTHEST_DETOUR * thickestOf(beam),
      );
    const hasDetour = from.beams.some((first) =>
      to.beams.some((last) => {
        const [a, b] = [farEnd(first, from), farEnd(last, to)];
        return isBeside(a === b ? [first, last] : [first, beamBetween(a, b), last]);
      }),
    );
    if (!hasDetour) return undefined;
    this.truss.removeBeam(beam);
    return [from, to];
  }

  /** The hub at `t` of the beam: an end, if that place is in its sphere, or else a new one. */
  private hubOn(beam: TrussBeam, t: number): TrussHub {
    const { truss } = this;
    const { from, to } = beam;
    const [center, end] = [pointOn(beam, t), t < 0.5 ? from : to];
    if (distance(center, end.center) < end.radius || lengthOf(beam) === 0) return end;
    const hub = truss.addHub(this.newId(), center, radiusAt(beam, t), Math.max(from.size, to.size));
    const profile = (far: TrussHub, middle: number): number | undefined =>
      beam.midRadius === undefined ? undefined : profileFor(hub, far, radiusAt(beam, middle));
    const [near, far] = [profile(from, t / 2), profile(to, (1 + t) / 2)];
    truss.removeBeam(beam);
    truss.addBeam(from, hub, near, [beam]);
    truss.addBeam(hub, to, far, [beam]);
    return hub;
  }
}
