/** The lists that edits write to, whatever the kind of lattice. */
import type { Vec3 } from '../../math/vector.ts';
import type { Beam, Design, Hub, LatticeEdits, PairOverride } from '../design.ts';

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

export function withListed(design: Design, change: Partial<Listed>): Design {
  const { lattice } = design;
  return lattice.kind === 'graph'
    ? { ...design, lattice: { ...lattice, ...change } }
    : withEdits(design, change);
}

export const isGenerated = (design: Design, id: string) => !listed(design).hubs.some((hub) => hub.id === id);

/** The same for either order of the two hubs. */
export const beamKey = (a: string, b: string): string => JSON.stringify(a < b ? [a, b] : [b, a]);

/** Tells the key of any of these beams, and is quick to pass over the many others of a large graph. */
export function keysAmong(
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
  const round = (value: number) => Number(value.toFixed(decimals)) + 0;
  return [round(point[0]), round(point[1]), round(point[2])];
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
