import type { Hub } from '../design/design.ts';
import { perAxis } from '../math/vector.ts';
import type { EditedNetwork } from './edited.ts';
import type { Network } from './network.ts';
import { Tiling } from './tiling.ts';

/** A tiling with more hubs than this is too slow to walk after every change. Edits make the walk worth more. */
const LARGEST_WALK = { plain: 2000, edited: 100_000 };

/** The keys of each group of hubs that beams hold together, the largest group first. Ghosts are in none. */
export function connectedParts(network: Network): number[][] {
  const seen = new Set<number>();
  const parts: number[][] = [];
  for (const start of network.keys()) {
    if (seen.has(start) || network.isGhost(start)) continue;
    seen.add(start);
    const part = [start];
    for (const key of part) {
      for (const { to } of network.links(key)) {
        if (seen.has(to) || network.isGhost(to)) continue;
        seen.add(to);
        part.push(to);
      }
    }
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}

/** A search from one hub that can be left and taken up again. */
class Flood {
  readonly keys: Set<number>;
  private readonly network: Network;
  private readonly front: Iterator<number, undefined>;

  constructor(network: Network, start: number) {
    this.network = network;
    this.keys = new Set([start]);
    this.front = this.keys.values();
  }

  /** Takes in the neighbours of one more hub, and gives them. Undefined once the whole part is known. */
  grow(): number[] | undefined {
    const { done, value } = this.front.next();
    if (done) return undefined;
    const neighbours = this.network.links(value).map(({ to }) => to);
    for (const key of neighbours) this.keys.add(key);
    return neighbours;
  }
}

/**
 * The parts that edits cut off or add. Edited hubs that were or are neighbours must all still be joined. Two floods
 * grow in step, until they meet or one runs dry. So the cost follows the edits and the loose parts, not the lattice.
 */
function partsLoosenedByEdits(network: EditedNetwork): number[][] {
  const { base, touched } = network;
  const partOf = new Map<number, number[]>();
  const settle = ({ keys }: Flood): number[] => {
    const part = [...keys];
    for (const key of part) partOf.set(key, part);
    return part;
  };
  const done = new Set<number>();
  for (const start of touched) {
    if (done.has(start)) continue;
    const group = new Set([start]);
    const crossed = new Set<number[]>();
    // What lay on either side of a loose part was joined through it, so its edited hubs join the group.
    const cross = (part: number[] | undefined): void => {
      if (!part || crossed.has(part)) return;
      crossed.add(part);
      for (const key of part) if (touched.has(key)) group.add(key);
    };
    let main: Flood | undefined;
    for (const key of group) {
      done.add(key);
      for (const { to } of [...(key < base.keyLimit ? base.links(key) : []), ...network.links(key)])
        if (touched.has(to)) group.add(to);
      cross(partOf.get(key));
      if (network.isRemoved(key) || partOf.has(key)) continue;
      const flood = new Flood(network, key);
      main ??= flood;
      while (!main.keys.has(key)) {
        const rest: Flood = main;
        const reached = flood.grow();
        if (!reached) {
          cross(settle(flood));
          break;
        }
        if (reached.some((to) => rest.keys.has(to))) for (const each of flood.keys) rest.keys.add(each);
        else if (!rest.grow()) {
          cross(settle(rest));
          main = flood;
        }
      }
    }
    // Hubs that were added by hand may reach no generated one.
    while (main) {
      const reached = main.grow();
      if (!reached) settle(main);
      if (!reached || reached.some((key) => !touched.has(key))) break;
    }
  }
  return [...new Set(partOf.values())].sort((a, b) => b.length - a.length);
}

/**
 * The hubs of every part but the largest, or where walls hold some parts, of all the others. Where a large tiling is
 * loose by its cell, a few cells speak for all.
 */
export function looseParts(network: EditedNetwork, isInWall: (hub: Hub) => boolean): Hub[][] {
  const { base, touched } = network;
  const unheld = (owner: Network, parts: number[][]): Hub[][] =>
    parts
      .filter(
        (part) => !part.some((key) => owner.footing(key) ?? (owner === network && isInWall(owner.hub(key)))),
      )
      .map((part) => part.map((key) => owner.hub(key)));
  const looseIn = (owner: Network): Hub[][] => {
    const parts = connectedParts(owner);
    const loose = unheld(owner, parts);
    return loose.length < parts.length ? loose : loose.slice(1);
  };
  if (!(base instanceof Tiling) || base.hubCount <= LARGEST_WALK[touched.size > 0 ? 'edited' : 'plain'])
    return looseIn(network);
  const few = base.plan.cut?.length ? 5 : 3;
  const counts = perAxis((axis) => Math.min(few, base.plan.counts[axis]));
  return [
    ...looseIn(new Tiling(base.cell, { ...base.plan, counts })),
    ...unheld(network, partsLoosenedByEdits(network)),
  ];
}
