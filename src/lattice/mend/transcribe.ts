/** From a design to the truss that is mended, and back. What was not changed is written as it was given. */
import type { Beam, Design, GraphLattice, Hub } from '../../design/design.ts';
import {
  beamKey,
  editsOf,
  listed,
  putAll,
  putBeams,
  removeNamed,
  unusedHubIds,
  withEdits,
  withPairs,
} from '../../design/edits.ts';
import { setFootSizes } from '../../design/fillet-edits.ts';
import { angleBetween, subtract } from '../../math/vector.ts';
import type { EditedNetwork } from '../edited.ts';
import { splitCrossings, type Joint, type Member } from '../import/clean-ups.ts';
import type { Network } from '../network.ts';
import { wallsOf } from '../walls/describe.ts';
import { drawnToWall } from '../walls/footings.ts';
import type { Primitive } from '../walls/primitive.ts';
import { beamBetween, neighboursOf, Truss, type TrussBeam, type TrussHub } from './truss.ts';

/** The surfaces of the walls, the cuts and the part. */
export function surfacesOf(design: Design): Primitive[] {
  const { lattice } = design;
  const walls = wallsOf(lattice.part ? { ...design, lattice: { ...lattice, trim: 'flush' } } : design);
  return walls ? [...walls.limits, ...walls.linings, ...walls.bodies] : [];
}

/** Makes ids that neither the lattice nor anything else in the design has. */
export function idsAfter(design: Design, network: Network): () => string {
  const ids = unusedHubIds(design, 'm');
  return function next(): string {
    const id = ids.next().value;
    return network.keyOf(id) === undefined ? id : next();
  };
}

/** A graph is fitted to its walls anew, and a hub stands in one only if it is exactly one radius deep. */
function footPlacer(design: Design): (hub: Hub) => Hub['center'] {
  const walls = design.lattice.kind === 'graph' ? wallsOf(design) : undefined;
  return ({ id, center, radius }) =>
    walls ? drawnToWall(walls, { id, center, radius }, { above: radius, below: radius }).center : center;
}

/** The network, with a hub where straight beams of the troubled hubs cross. Each crossing gives its largest move. */
export function readTruss(
  design: Design,
  network: Network,
  troubled: ReadonlySet<number>,
  newId: () => string,
  sizeOf: (key?: number) => number,
): { truss: Truss; crossings: number[] } {
  const truss = new Truss();
  const placeFoot = footPlacer(design);
  const joints = new Map<number, Joint>();
  const hubs = new Map<Joint, TrussHub>();
  for (const key of network.keys()) {
    const [given, footing] = [network.hub(key), network.footing(key)];
    const joint = { ...given, center: footing ? placeFoot(given) : given.center };
    const hub = truss.addHub(joint.id, joint.center, joint.radius, sizeOf(key));
    hub.wall = footing?.normal;
    joints.set(key, joint);
    hubs.set(joint, hub);
  }
  const hubOf = (joint: Joint): TrussHub => {
    if (!hubs.has(joint)) hubs.set(joint, truss.addHub(joint.id, joint.center, joint.radius, sizeOf()));
    return hubs.get(joint) as TrussHub;
  };
  const members: Member[] = [];
  for (const [key, from] of joints) {
    for (const link of network.links(key).filter(({ to }) => to > key)) {
      const to = joints.get(link.to) as Joint;
      if (link.midRadius === undefined && troubled.has(key) && troubled.has(link.to))
        members.push({ from, to, radii: [from.radius, to.radius] });
      else truss.addBeam(hubOf(from), hubOf(to), link.midRadius);
    }
  }
  const [split, count, move] = members.length > 0 ? splitCrossings(members, newId) : [[], 0, 0];
  for (const [from, to] of split.map((member) => [hubOf(member.from), hubOf(member.to)]))
    if (!beamBetween(from, to)) truss.addBeam(from, to);
  return { truss, crossings: Array<number>(count).fill(move) };
}

const plainBeam = ({ from, to, midRadius }: TrussBeam): Beam => ({
  from: from.id,
  to: to.id,
  ...(midRadius !== undefined && { midRadius }),
});

/** What a truss holds now, by the names that a design uses. */
class Contents {
  readonly hubs: Map<string, TrussHub>;
  readonly beams: Map<string, TrussBeam>;

  constructor({ hubs, beams }: Truss) {
    this.hubs = new Map(hubs.filter(({ isGone }) => !isGone).map((hub) => [hub.id, hub]));
    this.beams = new Map(
      beams.filter(({ isGone }) => !isGone).map((beam) => [beamKey(beam.from.id, beam.to.id), beam]),
    );
  }

  isInPlace(id: string): boolean {
    const hub = this.hubs.get(id);
    return hub !== undefined && hub.center === hub.origins[0];
  }

  has({ from, to, midRadius }: Beam): boolean {
    const beam = this.beams.get(beamKey(from, to));
    return beam !== undefined && beam.midRadius === midRadius;
  }
}

function beamsOf(network: Network): Map<string, Beam> {
  const beams = new Map<string, Beam>();
  for (const key of network.keys()) {
    for (const { to: far, midRadius } of network.links(key)) {
      const [from, to] = [network.hub(key).id, network.hub(far).id];
      if (far > key) beams.set(beamKey(from, to), { from, to, midRadius });
    }
  }
  return beams;
}

/** Walls end a graph's beams in hubs of their own. A beam is written whole if all that shows of it is as it was. */
function graphOf(design: Design, lattice: GraphLattice, network: Network, now: Contents): GraphLattice {
  const former = beamsOf(network);
  const added = new Map(now.beams);
  const whole = lattice.beams.filter(({ from, to }) => {
    const [ahead, back] = [`${from}>${to}`, `${to}>${from}`];
    const keys = [beamKey(from, to), beamKey(from, ahead), beamKey(to, back), beamKey(ahead, back)];
    const pieces = keys.flatMap((key) => former.get(key) ?? []);
    const ends = [from, to, ...pieces.flatMap((piece) => [piece.from, piece.to])];
    const isStill = ends.every((id) => network.keyOf(id) === undefined || now.isInPlace(id));
    const stays = pieces.every((piece) => now.has(piece)) && (isStill || former.has(keys[0]));
    if (stays) for (const key of keys) if (former.has(key)) added.delete(key);
    return stays;
  });
  const beams = [...whole, ...[...added.values()].map(plainBeam)];
  const [wasUsed, isUsed] = [lattice.beams, beams].map(
    (list) => new Set(list.flatMap(({ from, to }) => [from, to])),
  );
  const given = new Set(lattice.hubs.map(({ id }) => id));
  const placeFoot = footPlacer(design);
  const changed = [...now.hubs.values()]
    .filter(({ id }) => !given.has(id) || !now.isInPlace(id))
    .map((hub) => ({ id: hub.id, center: hub.wall ? placeFoot(hub) : hub.center, radius: hub.radius }));
  const hubs = putAll(lattice.hubs, changed, ({ id }) => id).filter(
    ({ id }) => isUsed.has(id) || (given.has(id) && !wasUsed.has(id) && now.hubs.has(id)),
  );
  return { ...lattice, hubs, beams };
}

/** A generated lattice takes the changes as hand edits. */
function edited(design: Design, network: EditedNetwork, now: Contents): Design {
  const former = beamsOf(network);
  const isLeft = (id: string): boolean => now.hubs.has(id);
  const cut = removeNamed(
    design,
    [...network.keys()].map((key) => network.hub(key).id).filter((id) => !isLeft(id)),
    [...former]
      .filter(([key, { from, to }]) => !now.beams.has(key) && isLeft(from) && isLeft(to))
      .map(([, { from, to }]) => [from, to]),
  );
  const changes = new Map(editsOf(cut).changedHubs?.map((change) => [change.id, change]));
  const own: Hub[] = [];
  for (const { id, center, radius } of now.hubs.values()) {
    const key = network.keyOf(id);
    if (key !== undefined && now.isInPlace(id)) continue;
    if (key !== undefined && key < network.base.keyLimit) {
      changes.set(id, { ...changes.get(id), id, shift: subtract(center, network.home(key).center) });
    } else {
      changes.delete(id);
      own.push({ id, center, radius });
    }
  }
  const moved = withEdits(cut, {
    changedHubs: [...changes.values()],
    hubs: putAll(listed(cut).hubs, own, ({ id }) => id),
  });
  const isNew = ([key, { midRadius }]: [string, TrussBeam]): boolean =>
    !former.has(key) || former.get(key)?.midRadius !== midRadius;
  return putBeams(
    moved,
    [...now.beams].filter(isNew).map(([, beam]) => plainBeam(beam)),
  );
}

/** In radians. A beam that leaves a hub at a wider angle to a former one is another beam. */
const WIDEST_TURN = 0.5;

/** A pair's own β follows its two beams, as long as its hub is there. One that lay dormant still does. */
function pairsOf(design: Design, network: Network, now: Contents): Design['fillets']['pairs'] {
  const follow = (hub: string, far: string): string | undefined => {
    if (now.beams.has(beamKey(hub, far))) return far;
    // The far hub was merged, or the beam was split. Its heir is the beam that leaves the hub most nearly as it did.
    const [from, to] = [hub, far].map((id) => network.hub(network.keyOf(id) as number).center);
    const own = now.hubs.get(hub);
    const heirs = (own ? neighboursOf(own) : [])
      .filter(({ id }) => !former.has(beamKey(hub, id)))
      .map(({ id, center }) => ({ id, turn: angleBetween(subtract(center, from), subtract(to, from)) }));
    return heirs.filter(({ turn }) => turn < WIDEST_TURN).sort((a, b) => a.turn - b.turn)[0]?.id;
  };
  const former = beamsOf(network);
  const pairs = design.fillets.pairs.flatMap((pair) => {
    if (!pair.toward.every((far) => former.has(beamKey(pair.hub, far)))) return pair;
    const [one, two] = pair.toward.map((far) => follow(pair.hub, far));
    return one && two && one !== two ? { ...pair, toward: [one, two] as const } : [];
  });
  return putAll([], pairs, ({ hub, toward }) => JSON.stringify([hub, beamKey(...toward)]));
}

/** The design with the truss in the place of the network that it was read from. */
export function designOf(design: Design, network: EditedNetwork, truss: Truss): Design {
  const { lattice, fillets } = design;
  const now = new Contents(truss);
  const mended =
    lattice.kind === 'graph'
      ? { ...design, lattice: graphOf(design, lattice, network, now) }
      : edited(design, network, now);
  const lostFeet = (fillets.footSizes ?? [])
    .map(({ hub }) => hub)
    .filter((id) => network.keyOf(id) !== undefined && !now.hubs.has(id));
  const pairs = fillets.pairs.length > 0 ? pairsOf(design, network, now) : [];
  return setFootSizes(withPairs(mended, pairs), lostFeet, undefined);
}
