/**
 * The contact graph: where pieces of the solid meet other than by design. In a clean lattice the hubs' shares meet
 * only in the rings halfway along the beams, so that measures add up and surfaces join without a boolean. Problems,
 * measures, meshes, exact boundaries and STEP all learn from here which hubs cannot be treated alone.
 */
import { formatCount } from '../design/errors.ts';
import { membersOf } from '../hub/active-set.ts';
import { isCrowded } from '../hub/fit.ts';
import type { EditedNetwork } from '../lattice/edited.ts';
import { Tiling, type CellRange } from '../lattice/tiling.ts';
import { distance, dot, type Vec3 } from '../math/vector.ts';
import { baseContacts, MOST_CONTACTS, patchContacts, type PairContact } from './contact-search.ts';
import { hubGroups, type Built } from './hub-groups.ts';
import type { Layers } from './layer.ts';
import type { Problem } from './reports.ts';
import { overrunsOf } from './touch.ts';

/** Its kind is `crease` where a crease passes the middle of a beam. */
export interface Contact extends Problem {
  readonly point: Vec3;
  /** In a tiling: the steps, in cells, to its like places. */
  readonly repeats?: readonly CellRange[];
}

export class ContactGraph {
  /** None in a clean lattice. One that a tiling repeats is given once. */
  readonly contacts: Contact[] = [];
  /** The hubs that are in contact one by one, and not as every hub of a tiling's site is. */
  readonly keys = new Set<number>();
  private readonly sites = new Set<number>();
  private readonly network: EditedNetwork;
  private readonly tiling?: Tiling;
  /** False if there were too many contacts to find. Then no hub is known to be clean. */
  private readonly isComplete: boolean;

  /** Concave pieces are grown by `margin`. */
  constructor(solid: Built, margin: number) {
    const { network, layers } = solid;
    this.network = network;
    this.tiling = network.base instanceof Tiling ? network.base : undefined;
    const [base, patch] = [
      baseContacts(network.base, layers, margin),
      patchContacts(network, layers, margin),
    ];
    this.isComplete = base.isComplete && patch.isComplete;
    if (!this.isComplete) {
      const message = `Hubs and beams run into each other in ${formatCount(MOST_CONTACTS)} places or more, and the rest are not listed. Make the beams thinner.`;
      const { point, keys } = base.contacts.at(0) ?? patch.contacts.at(0) ?? { point: layers.base.origin };
      const hubs = keys ? [network.hub(keys[0][0]).id] : [];
      this.contacts.push({ kind: 'colliding-beams', message, count: 1, hubs, point });
    }
    for (const contact of base.contacts) this.addPair(contact, true);
    for (const contact of patch.contacts) this.addPair(contact, false);
    this.addOverruns(solid);
    if (this.isComplete && this.contacts.length > 0) this.spreadAlongShortBeams(layers);
  }

  /** Whether the hub's share may meet another anywhere but in its rings. */
  hasContact(key: number): boolean {
    return !this.isComplete || this.keys.has(key) || this.sites.has(this.siteOf(key));
  }

  private siteOf(key: number): number {
    return this.tiling && key < this.tiling.keyLimit ? key % this.tiling.cell.sites.length : -1;
  }

  /** What happens among the generated elements of a tiling is taken to happen in every cell. */
  private mark(keys: readonly number[], isGenerated: boolean): void {
    for (const key of keys) {
      if (isGenerated && this.tiling) this.sites.add(this.siteOf(key));
      else this.keys.add(key);
    }
  }

  private addPair({ keys, point, count, repeats, isInBlend }: PairContact, isGenerated: boolean): void {
    const ids = keys.map((ends) => ends.map((key) => this.network.hub(key).id));
    const [one, two] = ids.map((ends) => `${ends.length === 1 ? 'hub' : 'beam'} "${ends.join('"–"')}"`);
    const overlap = !isInBlend && ids.flat().length === 2;
    const message = isInBlend
      ? `A fillet of ${one} runs into the ${two}.`
      : `The ${one} ${overlap ? 'overlaps' : 'runs into'} the ${two}, and no fillet covers the place.`;
    const kind = overlap ? 'overlapping-hubs' : 'colliding-beams';
    this.contacts.push({ kind, message, count, hubs: ids.flat(), point, repeats });
    this.mark(keys.flat(), isGenerated);
  }

  private addOverruns(solid: Built): void {
    const { network, layers } = solid;
    for (const { key, center: point, placement, count, repeats } of hubGroups(solid)) {
      const { shape, links } = placement;
      const overruns = membersOf(overrunsOf(shape));
      if (overruns.length === 0) continue;
      const keys = [key, ...overruns.map((stub) => network.links(key)[links[stub]].to)];
      const hubs = keys.map((each) => network.hub(each).id);
      const message = `At hub "${hubs[0]}", the joint runs past the middle of the beam to "${hubs[1]}".`;
      this.contacts.push(
        overruns.some((stub) => isCrowded(shape.stubs[stub], shape.stubs))
          ? { kind: 'crease', message, count, hubs, point, repeats }
          : { kind: 'colliding-beams', message, count, hubs: hubs.slice(0, 2), point, repeats },
      );
      this.mark(keys, !layers.replaced.has(key));
    }
  }

  /** A hub in contact is measured and meshed with its whole sphere, so it takes along the shares that bury that. */
  private spreadAlongShortBeams({ base, patch }: Layers): void {
    const { network, tiling, sites, keys } = this;
    const shortBeams = (tiling ? base.beams : [])
      .filter(({ stub }) => stub.length < 2 * Math.max(stub.radius, stub.farRadius))
      .map(({ key, farKey, first }) =>
        [key, farKey].map((end) => this.siteOf(end + dot(first, base.keyStrides))),
      );
    for (const site of sites) {
      for (const ends of shortBeams) if (ends.includes(site)) sites.add(ends[0]).add(ends[1]);
    }
    for (const { key } of patch.hubs) if (this.hasContact(key)) keys.add(key);
    for (const key of keys) {
      const { center, radius } = network.hub(key);
      for (const { to } of network.links(key)) {
        const far = network.hub(to);
        if (!this.hasContact(to) && distance(center, far.center) < 2 * Math.max(radius, far.radius))
          keys.add(to);
      }
    }
  }
}
