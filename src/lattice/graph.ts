import type { GraphLattice, Hub } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { scale } from '../math/vector.ts';
import type { Footing, Link, Network } from './network.ts';

/** A beam between two hubs, given by their places in the list. */
export interface GraphBeam extends Link {
  readonly from: number;
}

/** What walls and cuts make of some hubs, by their keys. */
export interface Surroundings {
  readonly footings: ReadonlyMap<number, Footing>;
  readonly ghosts: ReadonlySet<number>;
}

const IN_THE_OPEN: Surroundings = { footings: new Map(), ghosts: new Set() };

/** A lattice whose hubs and beams are listed one by one. A hub's key is its place in the list. */
export class Graph implements Network {
  readonly hubCount: number;
  readonly beamCount: number;
  readonly keyLimit: number;
  readonly hasFootings: boolean;
  readonly ghostCounts: Network['ghostCounts'];
  private readonly surroundings: Surroundings;
  private readonly hubs: readonly Hub[];
  private readonly linksByKey: Link[][];
  private keysById?: Map<string, number>;

  constructor(hubs: readonly Hub[], beams: readonly GraphBeam[], surroundings = IN_THE_OPEN) {
    const { footings, ghosts } = surroundings;
    const ghostly = ghosts.size > 0 ? beams.filter(({ from, to }) => ghosts.has(from) || ghosts.has(to)) : [];
    this.surroundings = surroundings;
    this.hasFootings = footings.size > 0;
    this.ghostCounts = { hubs: ghosts.size, beams: ghostly.length };
    this.hubs = hubs;
    this.hubCount = this.keyLimit = hubs.length;
    this.beamCount = beams.length;
    this.linksByKey = hubs.map(() => []);
    for (const { from, to, midRadius, nominal } of beams) {
      this.linksByKey[from].push({ to, midRadius, nominal });
      this.linksByKey[to].push({ to: from, midRadius, nominal: nominal && scale(nominal, -1) });
    }
  }

  keys(): Iterable<number> {
    return this.hubs.keys();
  }

  keyOf(id: string): number | undefined {
    this.keysById ??= new Map(this.hubs.map((hub, key) => [hub.id, key]));
    return this.keysById.get(id);
  }

  hub(key: number): Hub {
    return this.hubs[key];
  }

  links(key: number): readonly Link[] {
    return this.linksByKey[key];
  }

  footing(key: number): Footing | undefined {
    return this.surroundings.footings.get(key);
  }

  isGhost(key: number): boolean {
    return this.surroundings.ghosts.has(key);
  }
}

export function numberedBeams({ hubs, beams }: GraphLattice): GraphBeam[] {
  const keys = new Map(hubs.map(({ id }, key) => [id, key]));
  const keyOf = (id: string, beam: number): number => {
    const key = keys.get(id);
    if (key === undefined) throw new DesignError(`lattice.beams[${beam}]`, `no hub has the id "${id}"`);
    return key;
  };
  return beams.map(({ from, to, midRadius }, i) => ({ from: keyOf(from, i), to: keyOf(to, i), midRadius }));
}
