/**
 * Pure edits: each returns a new design and shares what it left alone. On a graph they change the hubs and beams.
 * On a tiling they write `lattice.edits`, so their cost does not depend on its size. None of them checks that the
 * result can be built.
 */
import type { Profile } from '../geometry/stub.ts';
import { add, addScaled, ORIGIN, subtract, type Vec3 } from '../geometry/vector.ts';
import type {
  Beam,
  Design,
  FilletRule,
  Hub,
  HubChange,
  LatticeEdits,
  PairName,
  PairOverride,
  TiledLattice,
} from './design.ts';
import { mostOpenDirection } from './open-direction.ts';

/** A hub, and where its lattice puts it before any hand edit. */
export interface HubPlace {
  readonly id: string;
  readonly home: Vec3;
}

/** What an edit needs to know of a built stub. A solid's `StubReport` is one. */
export interface StubFacts {
  readonly toward: string;
  readonly farRadius: number;
  readonly farValence: number;
  readonly direction: Vec3;
  readonly length: number;
}

/** What an edit needs to know of a built hub. A solid's `HubReport` is one. */
export interface HubFacts extends Hub {
  readonly stubs: readonly StubFacts[];
}

/** The hubs and beams that a design spells out: all of a graph, or what was added to a tiling by hand. */
interface Listed {
  readonly hubs: readonly Hub[];
  readonly beams: readonly Beam[];
}

function listed({ lattice }: Design): Listed {
  if (lattice.kind === 'graph') return lattice;
  return { hubs: lattice.edits?.hubs ?? [], beams: lattice.edits?.beams ?? [] };
}

const editsOf = ({ lattice }: Design): LatticeEdits =>
  lattice.kind === 'graph' ? {} : (lattice.edits ?? {});

/** Empty lists are left out, so that an edit which is taken back leaves no trace in the file. */
function withEdits(design: Design, change: LatticeEdits): Design {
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

const isGenerated = (design: Design, id: string) => !listed(design).hubs.some((hub) => hub.id === id);

const joins = (beam: Beam, a: string, b: string) =>
  (beam.from === a && beam.to === b) || (beam.from === b && beam.to === a);

/** Replaces the first match in its place, so that files keep their order, or else appends. */
function put<T>(list: readonly T[], matches: (item: T) => boolean, item: T): T[] {
  const index = list.findIndex(matches);
  return index < 0 ? [...list, item] : list.with(index, item);
}

/** Drops the rounding noise of a sum, keeping 14 digits of the largest term. */
function tidy(point: Vec3, ...terms: Vec3[]): Vec3 {
  const size = Math.max(...[point, ...terms].flat().map(Math.abs)) || 1;
  const decimals = Math.min(Math.max(13 - Math.floor(Math.log10(size)), 0), 100);
  const round = (value: number) => Number(value.toFixed(decimals)) + 0;
  return [round(point[0]), round(point[1]), round(point[2])];
}

// Hubs

function changeListedHub(design: Design, id: string, change: Partial<Hub>): Design {
  const hubs = listed(design).hubs.map((hub) => (hub.id === id ? { ...hub, ...change } : hub));
  return withListed(design, { hubs });
}

function changeGeneratedHub(design: Design, id: string, change: Partial<HubChange>): Design {
  const changes = editsOf(design).changedHubs ?? [];
  const isThis = (hub: HubChange) => hub.id === id;
  const { shift, radius } = { ...changes.find(isThis), ...change };
  const moved = shift?.some((part) => part !== 0);
  const entry = { id, ...(moved && { shift }), ...(radius !== undefined && { radius }) };
  const changedHubs =
    moved || radius !== undefined ? put(changes, isThis, entry) : changes.filter((hub) => !isThis(hub));
  return withEdits(design, { changedHubs });
}

/** Where the design puts a hub. Unlike a report, this never lags behind an edit. */
export function hubCenter(design: Design, { id, home }: HubPlace): Vec3 {
  const center = listed(design).hubs.find((hub) => hub.id === id)?.center;
  return center ?? add(home, editsOf(design).changedHubs?.find((hub) => hub.id === id)?.shift ?? ORIGIN);
}

export const moveHub = (design: Design, { id, home }: HubPlace, center: Vec3): Design =>
  isGenerated(design, id)
    ? changeGeneratedHub(design, id, { shift: tidy(subtract(center, home), center, home) })
    : changeListedHub(design, id, { center });

export function setHubRadius(design: Design, id: string, radius: number): Design {
  if (!isGenerated(design, id)) return changeListedHub(design, id, { radius });
  const isUsual = design.lattice.kind === 'tiled' && design.lattice.radius === radius;
  return changeGeneratedHub(design, id, { radius: isUsual ? undefined : radius });
}

/** Removes a hub that no beam meets. */
function removeLoneHub(design: Design, id: string): Design {
  if (!isGenerated(design, id)) {
    return withListed(design, { hubs: listed(design).hubs.filter((hub) => hub.id !== id) });
  }
  const { changedHubs = [], removedHubs = [] } = editsOf(design);
  return withEdits(design, {
    changedHubs: changedHubs.filter((hub) => hub.id !== id),
    removedHubs: [...removedHubs, id],
  });
}

// Stubs

/** Without a radius the beam is straight: a cylinder or a cone. */
export function setMidRadius(design: Design, a: string, b: string, midRadius?: number): Design {
  const { beams } = listed(design);
  const isThis = (beam: Beam) => joins(beam, a, b);
  const { from, to } = beams.find(isThis) ?? { from: a, to: b };
  const beam = { from, to, ...(midRadius !== undefined && { midRadius }) };
  return withListed(design, { beams: put(beams, isThis, beam) });
}

/** Gives a stub a typical beam of that profile. A cylinder and a cone differ in the far hub's radius. */
export function setProfile(design: Design, hub: Hub, stub: StubFacts, profile: Profile): Design {
  const part = (share: number, radius: number) => Number((share * radius).toPrecision(3));
  const radii = [hub.radius, stub.farRadius];
  const bend = (midRadius?: number) => setMidRadius(design, hub.id, stub.toward, midRadius);
  if (profile === 'waisted') return bend(part(0.7, Math.min(...radii)));
  if (profile === 'bulged') return bend(part(1.3, Math.max(...radii)));
  if ((profile === 'cylinder') === (hub.radius === stub.farRadius)) return bend();
  return setHubRadius(bend(), stub.toward, profile === 'cone' ? part(0.6, hub.radius) : hub.radius);
}

/** Aims and lengthens a stub by moving its far hub, which takes its other stubs along. */
export const aimStub = (
  design: Design,
  center: Vec3,
  far: HubPlace,
  direction: Vec3,
  length: number,
): Design => moveHub(design, far, tidy(addScaled(center, direction, length), center));

/** A name that nothing in the design mentions, lest a dormant edit wake up on the new hub. */
function unusedHubId(design: Design): string {
  const { hubs, beams } = listed(design);
  const { changedHubs = [], removedHubs = [], removedBeams = [] } = editsOf(design);
  const used = new Set([
    ...[...hubs, ...changedHubs].map((hub) => hub.id),
    ...beams.flatMap((beam) => [beam.from, beam.to]),
    ...design.fillets.pairs.flatMap((pair) => [pair.hub, ...pair.toward]),
    ...removedHubs,
    ...removedBeams.flat(),
  ]);
  let number = 1;
  while (used.has(`end${number}`)) number++;
  return `end${number}`;
}

/** As long as the hub's other free stubs, or else short enough to stay clear of its neighbours. */
function newStubLength({ stubs, radius }: HubFacts): number {
  const lengths = stubs.map((stub) => (stub.farValence === 1 ? stub.length : 0.7 * stub.length));
  return Math.max(lengths.length ? Math.min(...lengths) : 6 * radius, 3 * radius);
}

/** Adds a cylinder with a free end, in the hub's most open direction. `toward` names that end. */
export function addStub(design: Design, hub: HubFacts): { design: Design; toward: string } {
  const { hubs, beams } = listed(design);
  const toward = unusedHubId(design);
  const direction = mostOpenDirection(hub.stubs.map((stub) => stub.direction));
  const center = tidy(addScaled(hub.center, direction, newStubLength(hub)), hub.center);
  const grown = withListed(design, {
    hubs: [...hubs, { id: toward, center, radius: hub.radius }],
    beams: [...beams, { from: hub.id, to: toward }],
  });
  return { design: grown, toward };
}

/** Removes the beam, the β of every pair that it was part of, and its far hub if that was a free end. */
export function removeStub(design: Design, hub: string, { toward, farValence }: StubFacts): Design {
  let next = withListed(design, { beams: listed(design).beams.filter((beam) => !joins(beam, hub, toward)) });
  if (farValence === 1) next = removeLoneHub(next, toward);
  if (isGenerated(design, hub) && isGenerated(design, toward)) {
    next = withEdits(next, { removedBeams: [...(editsOf(next).removedBeams ?? []), [hub, toward]] });
  }
  const usesBeam = (pair: PairName) => pair.toward.some((to) => joins({ from: pair.hub, to }, hub, toward));
  const pairs = design.fillets.pairs.filter((pair) => !usesBeam(pair));
  return withPairs(next, pairs);
}

// Fillets

const withPairs = (design: Design, pairs: readonly PairOverride[]): Design => ({
  ...design,
  fillets: { ...design.fillets, pairs },
});

export const isSamePair = (a: PairName, b: PairName): boolean =>
  a.hub === b.hub && a.toward.every((id) => b.toward.includes(id));

export const pairOverride = (design: Design, name: PairName): PairOverride | undefined =>
  design.fillets.pairs.find((pair) => isSamePair(pair, name));

export function setPairBeta(design: Design, name: PairName, beta: number | null): Design {
  const override = { hub: name.hub, toward: name.toward, beta };
  const pairs = put(design.fillets.pairs, (pair) => isSamePair(pair, name), override);
  return withPairs(design, pairs);
}

/** Hands pairs back to the lattice's rule. */
export function resetPairs(design: Design, names: readonly PairName[]): Design {
  const pairs = design.fillets.pairs.filter((pair) => !names.some((name) => isSamePair(pair, name)));
  return withPairs(design, pairs);
}

export const setFilletRule = (design: Design, rule: FilletRule): Design => ({
  ...design,
  fillets: { ...design.fillets, default: rule },
});

// Tilings

export const changeTiling = (
  design: Design,
  change: Partial<Omit<TiledLattice, 'kind' | 'edits'>>,
): Design =>
  design.lattice.kind === 'tiled' ? { ...design, lattice: { ...design.lattice, ...change } } : design;

/** Takes back every hand edit of a tiling's hubs and beams, and the β of the pairs that only those edits made. */
export function clearEdits(design: Design): Design {
  if (design.lattice.kind === 'graph') return design;
  const { edits, ...lattice } = design.lattice;
  const added = new Set(edits?.hubs?.map((hub) => hub.id));
  const pairs = design.fillets.pairs.filter(
    (pair) => ![pair.hub, ...pair.toward].some((id) => added.has(id)),
  );
  return withPairs({ ...design, lattice }, pairs);
}
