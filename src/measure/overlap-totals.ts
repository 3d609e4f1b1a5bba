/**
 * Estimates the measures of hubs in contact, whose shares overlap, and of those that curved walls and cuts take from. Evenly spread points fill each half beam and each
 * hub's body, and cover their surfaces. A point that several elements hold counts for the first of them alone:
 * beams before hubs, and then by key. The same points tell how much of any solid lies outside its envelope.
 */
import { beamStubs } from '../hub/active-set.ts';
import { axialPosition, halfwayLevel, sectionRadius, type Stub } from '../hub/stub.ts';
import { zoneAt } from '../lattice/walls/walls.ts';
import { randomNumbers } from '../math/random.ts';
import { frameOf, rotate } from '../math/rotation.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import {
  add,
  addScaled,
  distance,
  dot,
  ORIGIN,
  perpendicular,
  scale,
  subtract,
  type Vec3,
} from '../math/vector.ts';
import type { HubGroup } from '../solid/hub-groups.ts';
import type { Layers } from '../solid/layer.ts';
import { isHub, someElementAt, type LatticeElement, type PlacedHub } from '../solid/lookup.ts';
import { crossingsOf, elementValue } from '../solid/queries.ts';
import type { Solid } from '../solid/solid.ts';
import { addTotals, NOTHING, scaleTotals, standardError, type Totals } from './totals.ts';

/** Independent runs, whose spread gives the error. */
const RUNS = 12;

/** A point costs more the more beams lie around it. Past this many to a voxel, fewer points keep the time bounded. */
const CROWDED_VOXEL = 100;

function pointsPerRun({ base: { beamLists } }: Layers, points: number): number {
  const crowding = beamLists.entries.length / (beamLists.starts.length - 1) / CROWDED_VOXEL;
  return Math.ceil(points / RUNS / Math.max(1, crowding));
}

/** A point inside an element and one on its surface, with the element's volume and area if all were like them. */
interface Draw {
  readonly inner: Vec3;
  readonly volume: number;
  readonly outer: Vec3;
  readonly area: number;
  /** The element's place in the order. */
  readonly rank: readonly number[];
}

/** One half beam, or for −1 the body, of some hubs. */
interface Source {
  readonly hubs: HubGroup;
  readonly stub: number;
  /** How many of the points it gets, relative to the others. */
  readonly weight: number;
}

const beamRank = (a: number, b: number): number[] => [0, Math.min(a, b), Math.max(a, b)];
const rankOf = (element: LatticeElement): number[] =>
  isHub(element) ? [1, element.key, 0] : beamRank(element.key, element.farKey);
const compare = (a: readonly number[], b: readonly number[]): number =>
  a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

const spanOf = (stub: Stub): number => axialPosition(stub, halfwayLevel(stub)) - axialPosition(stub, 0);

function drawHalfBeam(
  { network }: Solid,
  { hubs, stub: index }: Source,
  { center, key }: PlacedHub,
  [u, v, w]: Vec3,
): Draw {
  const { shape, rotation, links } = hubs.placement;
  const stub = shape.stubs[index];
  const [axis, e, f] = frameOf(
    rotate(rotation, stub.direction),
    perpendicular(rotate(rotation, stub.direction)),
  );
  const level = u * halfwayLevel(stub);
  const [z, radius] = [axialPosition(stub, level), sectionRadius(stub, level)];
  const out = addScaled(scale(e, radius * Math.cos(2 * Math.PI * v)), f, radius * Math.sin(2 * Math.PI * v));
  const onAxis = addScaled(center, axis, z);
  // The radius times its slope along the axis.
  const flare = (level * stub.length) / stub.k - z;
  return {
    inner: addScaled(onAxis, out, Math.sqrt(w)),
    volume: Math.PI * radius ** 2 * spanOf(stub),
    outer: add(onAxis, out),
    area: radius > 0 ? 2 * Math.PI * Math.sqrt(radius ** 2 + flare ** 2) * spanOf(stub) : 0,
    rank: beamRank(key, key + network.links(hubs.key)[links[index]].to - hubs.key),
  };
}

const directionAt = ([u, v]: Vec3): Vec3 => {
  const ring = 2 * Math.sqrt(u * (1 - u));
  return [ring * Math.cos(2 * Math.PI * v), ring * Math.sin(2 * Math.PI * v), 1 - 2 * u];
};

/** The sphere and the blends, by a ray from the centre. */
function drawBody(hub: PlacedHub, at: Vec3): Draw {
  const direction = directionAt(at);
  const last = crossingsOf(hub, hub.center, direction).reduce((a, b) => (b.distance > a.distance ? b : a));
  return {
    inner: addScaled(hub.center, direction, last.distance * Math.cbrt(at[2])),
    volume: (4 * Math.PI * last.distance ** 3) / 3,
    outer: last.point,
    area: (4 * Math.PI * last.distance ** 2) / Math.abs(dot(last.normal, direction)),
    rank: rankOf(hub),
  };
}

function sourcesOf(groups: readonly HubGroup[]): Source[] {
  const sources: Source[] = [];
  for (const hubs of groups) {
    const { radius, reach } = hubs.placement.shape;
    sources.push({ hubs, stub: -1, weight: hubs.count * 2 * radius ** 2 * reach });
    beamStubs(hubs.placement.shape).forEach((stub, index) => {
      const width = Math.max(sectionRadius(stub, halfwayLevel(stub) / 2), radius / 2);
      if (spanOf(stub) > 0)
        sources.push({ hubs, stub: index, weight: hubs.count * spanOf(stub) * Math.PI * width ** 2 });
    });
  }
  return sources;
}

interface Sample extends Draw {
  readonly hubs: HubGroup;
  /** The one of them that it was drawn from. */
  readonly hub: PlacedHub;
  /** What its volume and area count for in the sum. */
  readonly share: number;
}

/** One run's points. Those of a body are left out where all that it could give is dull, which spares solving the hub. */
function* samplesOf(
  solid: Solid,
  sources: readonly Source[],
  allPoints: number,
  random: () => number,
  isDull?: (point: Vec3) => boolean,
): Generator<Sample> {
  const points = pointsPerRun(solid.layers, allPoints);
  const whole = sources.reduce((sum, { weight }) => sum + weight, 0);
  const [first, turn, depth] = [random(), random(), random()];
  let [index, before] = [0, 0];
  for (let i = 0; i < points; i++) {
    const along = ((i + first) / points) * whole;
    while (index < sources.length - 1 && along >= before + sources[index].weight)
      before += sources[index++].weight;
    const { hubs, stub, weight } = sources[index];
    const hub = hubs.any?.(random) ?? hubs;
    // Steps of 1/p and 1/p², where p³ = p + 1, spread points evenly over a square.
    const [v, w] = [(turn + i * 0.7548776662466927) % 1, (depth + i * 0.5698402909980532) % 1];
    const share = (hubs.count * whole) / (weight * points);
    const at: Vec3 = [Math.min((along - before) / weight, 1), v, w];
    const { radius, reach } = hub.placement.shape;
    const isDullAt = (far: number) => isDull?.(addScaled(hub.center, directionAt(at), far * Math.cbrt(w)));
    if (stub < 0 && isDullAt(radius) && isDullAt(reach)) continue;
    const { inner, volume, outer, area, rank } =
      stub < 0 ? drawBody(hub, at) : drawHalfBeam(solid, sources[index], hub, at);
    yield { inner, volume, outer, area, rank, hubs, hub, share };
  }
}

/** Whether the inner point counts: no earlier one of the elements around it holds it too. */
const isFirstHolder = (layers: Layers, { inner, rank }: Draw): boolean =>
  !someElementAt(
    layers,
    inner,
    (element) => compare(rankOf(element), rank) < 0 && elementValue(element, inner) < 0,
  );

function totalsOfRun({ layers, walls }: Solid, samples: Iterable<Sample>): Totals {
  const shows = (point: Vec3): boolean => !walls || zoneAt(walls, point) === 'core';
  let [volume, area, filletVolume, moment] = [0, 0, 0, ORIGIN];
  for (const sample of samples) {
    const { inner, outer, rank, hubs, hub, share } = sample;
    if (isFirstHolder(layers, sample) && shows(inner)) {
      volume += share * sample.volume;
      moment = addScaled(moment, add(subtract(inner, hub.center), hubs.meanCenter), share * sample.volume);
      const inSphere = (element: LatticeElement): boolean =>
        isHub(element) && distance(inner, element.center) <= element.placement.shape.radius;
      if (rank[0] === 1 && !someElementAt(layers, inner, inSphere)) filletVolume += share * sample.volume;
    }
    // Where two surfaces coincide, the first hides the second.
    const hides = (element: LatticeElement): boolean =>
      elementValue(element, outer) < (compare(rankOf(element), rank) < 0 ? COINCIDENT : -COINCIDENT);
    if (!someElementAt(layers, outer, hides) && shows(outer)) area += share * sample.area;
  }
  return { ...NOTHING, volume, area, filletVolume, moment };
}

export function overlapTotals(
  solid: Solid,
  hubs: readonly HubGroup[],
  points: number,
  onProgress?: (fraction: number) => void,
): Totals {
  if (hubs.length === 0) return NOTHING;
  const sources = sourcesOf(hubs);
  const random = randomNumbers(1);
  const runs = Array.from({ length: RUNS }, (_, done) => {
    onProgress?.(done / RUNS);
    return totalsOfRun(solid, samplesOf(solid, sources, points, random));
  });
  return {
    ...scaleTotals(runs.reduce(addTotals), 1 / RUNS),
    volumeError: standardError(runs.map(({ volume }) => volume)),
    areaError: standardError(runs.map(({ area }) => area)),
  };
}

/** How much of these hubs' shares lies where the test fails. */
export function volumeOutside(
  solid: Solid,
  hubs: readonly HubGroup[],
  contains: (point: Vec3) => boolean,
  points: number,
): Pick<Totals, 'volume' | 'volumeError'> {
  if (hubs.length === 0) return NOTHING;
  const sources = sourcesOf(hubs);
  const random = randomNumbers(2);
  const runs = Array.from({ length: RUNS }, () => {
    let volume = 0;
    for (const sample of samplesOf(solid, sources, points, random, contains)) {
      if (!contains(sample.inner) && isFirstHolder(solid.layers, sample))
        volume += sample.share * sample.volume;
    }
    return volume;
  });
  return { volume: runs.reduce((sum, volume) => sum + volume) / RUNS, volumeError: standardError(runs) };
}
