import type { Hub, LatticeEdits } from '../design/design.ts';
import { DesignError } from '../design/errors.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import { add, dot, ORIGIN, subtract } from '../math/vector.ts';
import type { Footing, Link, Network } from './network.ts';

/** A generated lattice with hand edits laid over it. Its cost follows the edits alone. */
export class EditedNetwork implements Network {
  readonly base: Network;
  readonly hubCount: number;
  readonly beamCount: number;
  readonly keyLimit: number;
  readonly hasFootings: boolean;
  readonly ghostCounts: Network['ghostCounts'];
  /** Hubs, removed ones too, that differ from the base in themselves or in a beam. */
  readonly touched = new Set<number>();
  /** Ids that the edits name and the lattice does not have. */
  readonly missing = new Set<string>();
  private readonly added = new Map<string, number>();
  private readonly removed = new Set<number>();
  private readonly hubs = new Map<number, Hub>();
  private readonly linksByKey = new Map<number, readonly Link[]>();

  constructor(base: Network, edits: LatticeEdits = {}) {
    this.base = base;
    this.hasFootings = base.hasFootings;
    this.keyLimit = base.keyLimit + (edits.hubs?.length ?? 0);
    edits.hubs?.forEach((hub, index) => {
      if (this.keyOf(hub.id) !== undefined) {
        throw new DesignError(`lattice.edits.hubs[${index}].id`, `the lattice has a hub "${hub.id}" already`);
      }
      const key = base.keyLimit + index;
      this.added.set(hub.id, key);
      this.hubs.set(key, hub);
      this.linksByKey.set(key, []);
    });
    for (const ends of edits.removedBeams ?? []) {
      this.withHubs(ends, (from, to) => {
        this.setBeam(from, to, undefined);
      });
    }
    for (const { from: fromId, to: toId, midRadius } of edits.beams ?? []) {
      this.withHubs([fromId, toId], (from, to) => {
        this.setBeam(from, to, { midRadius });
      });
    }
    for (const { id, shift = ORIGIN, radius } of edits.changedHubs ?? []) {
      this.withHubs([id], (key) => {
        const hub = this.hub(key);
        this.hubs.set(key, { ...hub, center: add(hub.center, shift), radius: radius ?? hub.radius });
        this.touched.add(key);
        for (const { to } of this.links(key)) this.touched.add(to);
      });
    }
    for (const id of new Set(edits.removedHubs)) {
      this.withHubs([id], (key) => {
        for (const { to } of this.links(key)) this.setBeam(key, to, undefined);
        this.removed.add(key);
        this.touched.add(key);
      });
    }

    let [stubsGained, ghostStubsGained] = [0, 0];
    const ghostly = (key: number, links: readonly Link[]): number =>
      links.filter(({ to }) => this.isGhost(key) || this.isGhost(to)).length;
    for (const [key, links] of this.linksByKey) {
      this.touched.add(key);
      const former = key < base.keyLimit ? base.links(key) : [];
      stubsGained += links.length - former.length;
      ghostStubsGained += ghostly(key, links) - ghostly(key, former);
    }
    this.hubCount = base.hubCount + this.added.size - this.removed.size;
    this.beamCount = base.beamCount + stubsGained / 2;
    this.ghostCounts = {
      hubs: base.ghostCounts.hubs - [...this.removed].filter((key) => this.isGhost(key)).length,
      beams: base.ghostCounts.beams + ghostStubsGained / 2,
    };
  }

  isRemoved(key: number): boolean {
    return this.removed.has(key);
  }

  *keys(): Iterable<number> {
    for (const keys of [this.base.keys(), this.added.values()]) {
      for (const key of keys) if (!this.removed.has(key)) yield key;
    }
  }

  keyOf(id: string): number | undefined {
    const key = this.added.get(id) ?? this.base.keyOf(id);
    return key === undefined || this.removed.has(key) ? undefined : key;
  }

  hub(key: number): Hub {
    return this.hubs.get(key) ?? this.base.hub(key);
  }

  /** The hub as it was before any change. */
  home(key: number): Hub {
    return key < this.base.keyLimit ? this.base.hub(key) : this.hub(key);
  }

  links(key: number): readonly Link[] {
    return this.linksByKey.get(key) ?? this.base.links(key);
  }

  /** A hub that was moved or resized keeps its footing only if it is still one radius deep. */
  footing(key: number): Footing | undefined {
    const footing = key < this.base.keyLimit ? this.base.footing(key) : undefined;
    if (!footing || !this.hubs.has(key)) return footing;
    const [hub, home] = [this.hub(key), this.home(key)];
    const risen = dot(subtract(hub.center, home.center), footing.normal) + hub.radius - home.radius;
    return Math.abs(risen) <= COINCIDENT * hub.radius ? footing : undefined;
  }

  isGhost(key: number): boolean {
    return key < this.base.keyLimit && this.base.isGhost(key);
  }

  /** Carries out an edit if the hubs that it names are there. */
  private withHubs(ids: readonly string[], edit: (...keys: number[]) => void): void {
    const keys = ids.map((id) => this.keyOf(id));
    if (keys.every((key) => key !== undefined)) edit(...keys);
    else for (const id of ids) if (this.keyOf(id) === undefined) this.missing.add(id);
  }

  /** Adds, replaces or removes the beam between two hubs. A replaced beam keeps its place among the links. */
  private setBeam(one: number, two: number, beam: Omit<Link, 'to'> | undefined): void {
    for (const [key, to] of [
      [one, two],
      [two, one],
    ]) {
      const links = this.links(key);
      const found = links.findIndex((link) => link.to === to);
      const at = found < 0 ? links.length : found;
      this.linksByKey.set(key, [
        ...links.slice(0, at),
        ...(beam ? [{ ...links.at(at), ...beam, to }] : []),
        ...links.slice(at + 1),
      ]);
    }
  }
}
