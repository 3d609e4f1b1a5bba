import { makeStub, type Profile, type Stub } from '../hub/stub.ts';
import { add, addScaled, ORIGIN, perAxis, scale, subtract, type Vec3 } from '../math/vector.ts';
import type { Beam, Design, Hub, HubChange, LatticeEdits, PairOverride } from './design.ts';
import { mostOpenDirection } from './open-direction.ts';

/** A hub, and where its lattice puts it before any hand edit. */
interface HubPlace {
  readonly id: string;
  readonly home: Vec3;
}

/** What an edit needs to know of a built stub. A solid's `StubReport` is one. */
interface StubFacts {
  readonly toward: string;
  readonly farRadius: number;
  readonly farValence: number;
  readonly direction: Vec3;
  readonly length: number;
  readonly profile: Profile;
  readonly midRadius: number;
}

/** What an edit needs to know of a built hub. A solid's `HubReport` is one. */
interface HubFacts extends Hub {
  readonly stubs: readonly StubFacts[];
}

/** A built beam, seen from one of its hubs. */
interface BeamFacts {
  readonly hub: HubFacts;
  readonly stub: StubFacts;
}

// The lists that edits write to, whatever the kind of lattice.

/** The hubs and beams that a design spells out: all of a graph, or what was added to a tiling or a foam by hand. */
interface Listed {
  readonly hubs: readonly Hub[];
  readonly beams: readonly Beam[];
}

export function listed({ lattice }: Design): Listed {
  if (lattice.kind === 'graph') return lattice;
  return { hubs: lattice.edits?.hubs ?? [], beams: lattice.edits?.beams ?? [] };
}

export const editsOf = ({ lattice }: Design): LatticeEdits =>
  lattice.kind === 'graph' ? {} : (lattice.edits ?? {});

/** Empty lists are left out, so that an edit which is taken back leaves no trace in the file. */
export function withEdits(design: Design, change: LatticeEdits): Design {
  if (design.lattice.kind === 'graph') return design;
  const { edits, ...lattice } = design.lattice;
  const lists = Object.entries({ ...edits, ...change }).filter(([, list]) => list.length > 0);
  return { ...design, lattice: lists.length ? { ...lattice, edits: Object.fromEntries(lists) } : lattice };
}

function withListed(design: Design, change: Partial<Listed>): Design {
  const { lattice } = design;
  return lattice.kind === 'graph'
    ? { ...design, lattice: { ...lattice, ...change } }
    : withEdits(design, change);
}

/** The same for either order of the two hubs. */
export const beamKey = (a: string, b: string): string => JSON.stringify(a < b ? [a, b] : [b, a]);

/** Tells the key of any of these beams, and is quick to pass over the many others of a large graph. */
function keysAmong(
  beams: readonly Pick<Beam, 'from' | 'to'>[],
): (a: string, b: string) => string | undefined {
  const hubs = new Set(beams.flatMap((beam) => [beam.from, beam.to]));
  const keys = new Set(beams.map((beam) => beamKey(beam.from, beam.to)));
  return (a, b) => (hubs.has(a) && hubs.has(b) && keys.has(beamKey(a, b)) ? beamKey(a, b) : undefined);
}

/** Replaces entries in their places, so that files keep their order, and appends the rest. */
export function putAll<T>(list: readonly T[], entries: readonly T[], keyOf: (entry: T) => string): T[] {
  return [...new Map([...list, ...entries].map((entry) => [keyOf(entry), entry])).values()];
}

/** Drops the rounding noise of a sum, keeping 14 digits of the largest term. */
export function withoutNoise(point: Vec3, ...terms: Vec3[]): Vec3 {
  const size = Math.max(...[point, ...terms].flat().map(Math.abs)) || 1;
  const decimals = Math.min(Math.max(13 - Math.floor(Math.log10(size)), 0), 100);
  return perAxis((axis) => Number(point[axis].toFixed(decimals)) + 0);
}

export const withPairs = (design: Design, pairs: readonly PairOverride[]): Design => ({
  ...design,
  fillets: { ...design.fillets, pairs },
});

/** Names that nothing in the design mentions, lest a dormant edit wake up on a new hub. */
export function* unusedHubIds(design: Design, stem: string): Generator<string, never> {
  const { hubs, beams } = listed(design);
  const { changedHubs = [], removedHubs = [], removedBeams = [] } = editsOf(design);
  const used = new Set([
    ...[...hubs, ...changedHubs].map((hub) => hub.id),
    ...beams.flatMap((beam) => [beam.from, beam.to]),
    ...design.fillets.pairs.flatMap((pair) => [pair.hub, ...pair.toward]),
    ...removedHubs,
    ...removedBeams.flat(),
  ]);
  for (let number = 1; ; number++) if (!used.has(`${stem}${number}`)) yield `${stem}${number}`;
}

/** Takes back every hand edit of a generated lattice's hubs and beams, and the β of the pairs that only those edits made. */
export function clearEdits(design: Design): Design {
  if (design.lattice.kind === 'graph') return design;
  const { edits, ...lattice } = design.lattice;
  const added = new Set(edits?.hubs?.map((hub) => hub.id));
  const pairs = design.fillets.pairs.filter(
    (pair) => ![pair.hub, ...pair.toward].some((id) => added.has(id)),
  );
  return withPairs({ ...design, lattice }, pairs);
}

// Hubs

/** A listed hub is changed itself; a generated one through its entry in `changedHubs`. */
function changeHubs(
  design: Design,
  ids: readonly string[],
  ifListed: (hub: Hub) => Partial<Hub>,
  ifGenerated: (change: HubChange) => Partial<HubChange>,
): Design {
  const remaining = new Set(ids);
  const hubs = listed(design).hubs.map((hub) =>
    remaining.delete(hub.id) ? { ...hub, ...ifListed(hub) } : hub,
  );
  const changes = new Map(editsOf(design).changedHubs?.map((change) => [change.id, change]));
  for (const id of remaining) {
    const before = changes.get(id) ?? { id };
    const { shift, radius } = { ...before, ...ifGenerated(before) };
    const moved = shift?.some((part) => part !== 0);
    if (!moved && radius === undefined) changes.delete(id);
    else changes.set(id, { id, ...(moved && { shift }), ...(radius !== undefined && { radius }) });
  }
  return withEdits(withListed(design, { hubs }), { changedHubs: [...changes.values()] });
}

/** Where the design puts a hub. Unlike a report, this never lags behind an edit. */
export function hubCenter(design: Design, { id, home }: HubPlace): Vec3 {
  const center = listed(design).hubs.find((hub) => hub.id === id)?.center;
  return center ?? add(home, editsOf(design).changedHubs?.find((hub) => hub.id === id)?.shift ?? ORIGIN);
}

export const moveHub = (design: Design, { id, home }: HubPlace, center: Vec3): Design =>
  changeHubs(
    design,
    [id],
    () => ({ center }),
    () => ({ shift: withoutNoise(subtract(center, home), center, home) }),
  );

export function shiftHubs(design: Design, ids: readonly string[], by: Vec3): Design {
  const shifted = (point: Vec3) => withoutNoise(add(point, by), point, by);
  return changeHubs(
    design,
    ids,
    ({ center }) => ({ center: shifted(center) }),
    ({ shift = ORIGIN }) => ({ shift: shifted(shift) }),
  );
}

export function setHubRadii(design: Design, ids: readonly string[], radius: number): Design {
  const { lattice } = design;
  // Under a grade the lattice's own radius holds at one end only.
  const isUsual = lattice.kind !== 'graph' && !lattice.radiusGrade && lattice.radius === radius;
  return changeHubs(
    design,
    ids,
    () => ({ radius }),
    () => ({ radius: isUsual ? undefined : radius }),
  );
}

export const setHubRadius = (design: Design, id: string, radius: number): Design =>
  setHubRadii(design, [id], radius);

/** Adds a hub that no beam meets yet. */
export function addHub(
  design: Design,
  center: Vec3,
  radius: number,
  stem = 'hub',
): { design: Design; id: string } {
  const id = unusedHubIds(design, stem).next().value;
  return { design: withListed(design, { hubs: [...listed(design).hubs, { id, center, radius }] }), id };
}

// Beams

/** Lists these beams. One that is listed already keeps its place and its direction. */
export function putBeams(design: Design, changes: readonly Beam[]): Design {
  const keyOf = keysAmong(changes);
  const remaining = new Map<string | undefined, Beam>(
    changes.map((beam) => [beamKey(beam.from, beam.to), beam]),
  );
  const shaped = ({ from, to }: Beam, { midRadius }: Beam) => ({
    from,
    to,
    ...(midRadius !== undefined && { midRadius }),
  });
  const beams = listed(design).beams.map((beam) => {
    const key = keyOf(beam.from, beam.to);
    const change = remaining.get(key);
    remaining.delete(key);
    return change ? shaped(beam, change) : beam;
  });
  return withListed(design, {
    beams: [...beams, ...[...remaining.values()].map((beam) => shaped(beam, beam))],
  });
}

/** Without a radius the beam is straight: a cylinder or a cone. */
export const setMidRadius = (design: Design, from: string, to: string, midRadius?: number): Design =>
  putBeams(design, [{ from, to, midRadius }]);

/** Joins two hubs that no beam joins yet with a straight one. */
export function connectHubs(design: Design, from: string, to: string): Design {
  const removedBeams = editsOf(design).removedBeams?.filter((ends) => beamKey(...ends) !== beamKey(from, to));
  return putBeams(withEdits(design, { removedBeams: removedBeams ?? [] }), [{ from, to }]);
}

/** A profile, as far as it can be chosen without changing a hub. */
export type Bend = 'straight' | 'waisted' | 'bulged';

export const bendOf = (profile: Profile): Bend =>
  profile === 'cylinder' || profile === 'cone' ? 'straight' : profile;

/** A new profile's radius, over that of its hubs: plain to see, and with room left for fillets. */
const SHARES = { waisted: 0.7, bulged: 1.3, cone: 0.6 };

const shareOf = (share: number, radius: number) => Number((share * radius).toPrecision(3));

export function typicalMidRadius(bend: Bend, ...radii: number[]): number | undefined {
  if (bend === 'straight') return undefined;
  return bend === 'waisted'
    ? shareOf(SHARES.waisted, Math.min(...radii))
    : shareOf(SHARES.bulged, Math.max(...radii));
}

export const bendBeams = (design: Design, beams: readonly BeamFacts[], bend: Bend): Design =>
  putBeams(
    design,
    beams.map(({ hub, stub }) => ({
      from: hub.id,
      to: stub.toward,
      midRadius: typicalMidRadius(bend, hub.radius, stub.farRadius),
    })),
  );

/** Gives a stub a typical beam of that profile. A cylinder and a cone differ in the far hub's radius. */
export function setProfile(design: Design, hub: Hub, stub: StubFacts, profile: Profile): Design {
  const bend = bendOf(profile);
  const bent = setMidRadius(design, hub.id, stub.toward, typicalMidRadius(bend, hub.radius, stub.farRadius));
  if (bend !== 'straight' || (profile === 'cylinder') === (hub.radius === stub.farRadius)) return bent;
  return setHubRadius(bent, stub.toward, profile === 'cone' ? shareOf(SHARES.cone, hub.radius) : hub.radius);
}

/** Aims and lengthens a stub by moving its far hub, which takes its other stubs along. */
export const aimStub = (
  design: Design,
  center: Vec3,
  far: HubPlace,
  direction: Vec3,
  length: number,
): Design => moveHub(design, far, withoutNoise(addScaled(center, direction, length), center));

/** As long as the hub's other free stubs, or else short enough to stay clear of its neighbours. */
function newStubLength({ stubs, radius }: HubFacts): number {
  const lengths = stubs.map((stub) => (stub.farValence === 1 ? stub.length : 0.7 * stub.length));
  return Math.max(lengths.length ? Math.min(...lengths) : 6 * radius, 3 * radius);
}

/** Adds a cylinder with a free end, in the hub's most open direction. `toward` names that end. */
export function addStub(design: Design, hub: HubFacts): { design: Design; toward: string } {
  const direction = mostOpenDirection(hub.stubs.map((stub) => stub.direction));
  const center = withoutNoise(addScaled(hub.center, direction, newStubLength(hub)), hub.center);
  const end = addHub(design, center, hub.radius, 'end');
  return { design: connectHubs(end.design, hub.id, end.id), toward: end.id };
}

// Removing and splitting

type Ends = readonly [string, string];

/** Removes hubs with their beams, further beams, and every pair's β that named any of them. */
export function removeNamed(design: Design, hubIds: readonly string[], beamEnds: readonly Ends[]): Design {
  const hubs = new Set(hubIds);
  const keyOf = keysAmong(beamEnds.map(([from, to]) => ({ from, to })));
  const keeps = (a: string, b: string) => !hubs.has(a) && !hubs.has(b) && keyOf(a, b) === undefined;
  const listedIds = new Set(listed(design).hubs.map((hub) => hub.id));
  const isGenerated = (id: string) => !listedIds.has(id);
  const { changedHubs = [], removedHubs = [], removedBeams = [] } = editsOf(design);

  const unlisted = withListed(design, {
    hubs: listed(design).hubs.filter((hub) => !hubs.has(hub.id)),
    beams: listed(design).beams.filter((beam) => keeps(beam.from, beam.to)),
  });
  const generatedBeams = beamEnds.filter((ends) => ends.every(isGenerated));
  const masked = withEdits(unlisted, {
    changedHubs: changedHubs.filter((hub) => !hubs.has(hub.id)),
    removedHubs: [...new Set([...removedHubs, ...hubIds.filter(isGenerated)])],
    removedBeams: putAll(removedBeams, generatedBeams, (ends) => beamKey(...ends)),
  });
  return withPairs(
    masked,
    design.fillets.pairs.filter(({ hub, toward }) => toward.every((far) => keeps(hub, far))),
  );
}

const freeEnds = (stubs: readonly StubFacts[]) =>
  stubs.filter((stub) => stub.farValence === 1).map((stub) => stub.toward);

/** Removes a beam, and its far hub if that was a free end. */
export const removeStub = (design: Design, hub: string, stub: StubFacts): Design =>
  removeNamed(design, freeEnds([stub]), [[hub, stub.toward]]);

/** Removes hubs and beams. Their free ends go too, rather than stay behind as loose balls. */
export function removeElements(
  design: Design,
  hubs: readonly HubFacts[],
  beams: readonly BeamFacts[],
): Design {
  const stubs = [...hubs.flatMap((hub) => hub.stubs), ...beams.map((beam) => beam.stub)];
  return removeNamed(
    design,
    [...hubs.map((hub) => hub.id), ...freeEnds(stubs)],
    beams.map(({ hub, stub }) => [hub.id, stub.toward]),
  );
}

// A quador is the envelope of a family of spheres along its axis. The one centred halfway touches it in the plane
// G = k/2 and has R² = (r² + r′²)/2 + (k² − L²)/4. With that sphere as the new hub, both halves are parts of the
// old quadric, so a split leaves the beam's surface as it was.

const rounded = (value: number) => Number(value.toPrecision(13));

/** The quadric's radius at x along the axis. */
const radiusAt = ({ radius: r, length: L, k, G }: Stub, x: number) =>
  rounded(Math.sqrt(r ** 2 + ((L / k) * x + G[3]) ** 2 - x ** 2));

function halve({ hub, stub }: BeamFacts, id: string): { middle: Hub; halves: Beam[] } {
  const { toward, direction, length: L, farRadius } = stub;
  const straight = bendOf(stub.profile) === 'straight';
  const whole = makeStub(scale(direction, L), hub.radius, farRadius, straight ? undefined : stub.midRadius);
  if (typeof whole === 'string') throw new RangeError(`no beam joins ${hub.id} and ${toward}`);
  const R = Math.sqrt((hub.radius ** 2 + farRadius ** 2) / 2 + (whole.k ** 2 - L ** 2) / 4);
  return {
    middle: {
      id,
      center: withoutNoise(addScaled(hub.center, direction, L / 2), hub.center),
      radius: straight ? (hub.radius + farRadius) / 2 : rounded(R),
    },
    halves: [
      { from: hub.id, to: id, midRadius: straight ? undefined : radiusAt(whole, L / 4) },
      { from: id, to: toward, midRadius: straight ? undefined : radiusAt(whole, (3 * L) / 4) },
    ],
  };
}

/** Puts a hub in the middle of each beam. A pair that pointed along the beam now points to that hub. */
export function splitBeams(design: Design, beams: readonly BeamFacts[]): { design: Design; ids: string[] } {
  const names = unusedHubIds(design, 'hub');
  const ids = beams.map(() => names.next().value);
  const parts = beams.map((beam, index) => halve(beam, ids[index]));
  const ends = beams.map(({ hub, stub }) => [hub.id, stub.toward] as const);

  const cut = removeNamed(design, [], ends);
  const withHubs = withListed(cut, { hubs: [...listed(cut).hubs, ...parts.map((part) => part.middle)] });
  const halved = putBeams(
    withHubs,
    parts.flatMap((part) => part.halves),
  );

  const middles = new Map(ends.map(([a, b], index) => [beamKey(a, b), ids[index]]));
  const pairs = design.fillets.pairs.map((pair) => {
    const [one, two] = pair.toward.map((far) => middles.get(beamKey(pair.hub, far)) ?? far);
    return { ...pair, toward: [one, two] as const };
  });
  return { design: withPairs(halved, pairs), ids };
}
