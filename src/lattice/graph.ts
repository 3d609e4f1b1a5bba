import type { Beam, Hub } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import type { Link, Network } from './network.ts';

/** A lattice whose hubs and beams are listed one by one. A hub's key is its place in the list. */
export class Graph implements Network {
  readonly hubCount: number;
  readonly beamCount: number;
  readonly keyLimit: number;
  private readonly hubs: readonly Hub[];
  private readonly keysById: Map<string, number>;
  private readonly linksByKey: Link[][];

  constructor(hubs: readonly Hub[], beams: readonly Beam[]) {
    this.hubs = hubs;
    this.hubCount = this.keyLimit = hubs.length;
    this.beamCount = beams.length;
    this.keysById = new Map(hubs.map((hub, key) => [hub.id, key]));
    this.linksByKey = hubs.map(() => []);
    beams.forEach((beam, index) => {
      const [from, to] = [this.keyOf(beam.from), this.keyOf(beam.to)];
      if (from === undefined || to === undefined) {
        const missing = from === undefined ? beam.from : beam.to;
        throw new DesignError(`lattice.beams[${index}]`, `there is no hub "${missing}"`);
      }
      this.linksByKey[from].push({ to, midRadius: beam.midRadius });
      this.linksByKey[to].push({ to: from, midRadius: beam.midRadius });
    });
  }

  keys(): Iterable<number> {
    return this.hubs.keys();
  }

  keyOf(id: string): number | undefined {
    return this.keysById.get(id);
  }

  hub(key: number): Hub {
    return this.hubs[key];
  }

  links(key: number): readonly Link[] {
    return this.linksByKey[key];
  }
}
