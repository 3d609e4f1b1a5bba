/** Fixes that add, join or remove hubs and beams. */
import type { Design, PairOverride } from '../../design/design.ts';
import {
  addHub,
  connectHubs,
  editsOf,
  putBeams,
  removeNamed,
  withEdits,
  withoutNoise,
  withPairs,
} from '../../design/edits.ts';
import { resetPairs } from '../../design/fillet-edits.ts';
import { closestOnSegments } from '../../math/segment.ts';
import { sectionRadius, type Stub } from '../../hub/stub.ts';
import { cross, distance, length, lerp } from '../../math/vector.ts';
import type { Network } from '../../lattice/network.ts';
import { stubOf } from '../joints.ts';
import type { Solid } from '../solid.ts';
import type { Fixer, Proposal } from '../fixes.ts';

/** The sine of the least angle at which two beams cross, rather than run along each other. */
const LEAST_CROSSING = 0.05;

function keysOf(network: Network, ids: readonly string[]): number[] {
  const keys = ids.map((id) => network.keyOf(id));
  return keys.every((key) => key !== undefined) ? keys : [];
}

const linkBetween = (network: Network, from: number, to: number) =>
  network.links(from).find((link) => link.to === to);

/** The beam's radius a fraction t of the way from centre to centre. */
const radiusAt = (stub: Stub, t: number): number =>
  Number(sectionRadius(stub, (t * stub.length ** 2) / stub.k + stub.G[3]).toPrecision(6));

/** Leads a beam through a hub that lies a fraction t along it. A pair that pointed along it now points to that hub. */
function reroute(design: Design, network: Network, ends: readonly number[], id: string, t: number): Design {
  const [from, to] = ends.map((key) => network.hub(key).id);
  const link = linkBetween(network, ends[0], ends[1]);
  const bent = link?.midRadius === undefined ? undefined : stubOf(network, ends[0], link);
  const via = network.keyOf(id);
  const isNew = (end: number) => via === undefined || !linkBetween(network, ends[end], via);
  const halves = [
    { from, to: id, midRadius: bent && radiusAt(bent, t / 2) },
    { from: id, to, midRadius: bent && radiusAt(bent, (1 + t) / 2) },
  ].filter((_, end) => isNew(end));

  const removed = removeNamed(design, [], [[from, to]]);
  const turned = design.fillets.pairs.flatMap(({ hub, toward, beta }): PairOverride[] => {
    const end = [from, to].indexOf(hub);
    const along = toward.indexOf(end === 0 ? to : from);
    return end >= 0 && along >= 0 && isNew(end) ? [{ hub, toward: [id, toward[1 - along]], beta }] : [];
  });
  const joined = halves.reduce((next, half) => connectHubs(next, half.from, half.to), removed);
  return withPairs(putBeams(joined, halves), [...removed.fillets.pairs, ...turned]);
}

function joinAtHub({ design, network }: Solid, beam: readonly number[], key: number): Proposal[] {
  const { id, center } = network.hub(key);
  const [a, b] = beam.map((end) => network.hub(end));
  const [t] = closestOnSegments(a.center, b.center, center, center);
  const foot = lerp(a.center, b.center, t);
  if ([a, b].some((end) => distance(foot, end.center) < end.radius)) return [];
  return [{ label: 'Join them at a hub', apply: () => reroute(design, network, beam, id, t) }];
}

export const joinBeams: Fixer = (solid, { hubs }) => {
  const { design, network } = solid;
  const keys = keysOf(network, hubs);
  // A hub comes before the beam that it meets.
  if (keys.length === 3) return joinAtHub(solid, keys.slice(1), keys[0]);

  const beams = [keys.slice(0, 2), keys.slice(2)];
  const stubs = beams.flatMap(([from, to]) => {
    const link = keys.length === 4 && linkBetween(network, from, to);
    return link ? stubOf(network, from, link) : [];
  });
  if (stubs.length < 2 || length(cross(stubs[0].direction, stubs[1].direction)) < LEAST_CROSSING) return [];
  const [a, b, c, d] = keys.map((key) => network.hub(key).center);
  const [s, t] = closestOnSegments(a, b, c, d);
  const center = withoutNoise(lerp(lerp(a, b, s), lerp(c, d, t), 0.5), a, b, c, d);
  const radius = Math.max(radiusAt(stubs[0], s), radiusAt(stubs[1], t));

  // A new hub must not overlap an old one. Where it would, the old one takes the other beam.
  const near = keys.findIndex(
    (key) => distance(network.hub(key).center, center) < network.hub(key).radius + radius,
  );
  if (near >= 0) return joinAtHub(solid, beams[near < 2 ? 1 : 0], keys[near]);
  const apply = () => {
    const { design: withHub, id } = addHub(design, center, radius);
    return reroute(reroute(withHub, network, beams[0], id, s), network, beams[1], id, t);
  };
  return [{ label: 'Put a hub where they cross', apply }];
};

/** The hub with more beams stays as it is, and takes over the other's. */
export const mergeHubs: Fixer = ({ design, network }, { hubs }) => {
  const keys = keysOf(network, hubs).sort((a, b) => network.links(b).length - network.links(a).length);
  if (keys.length !== 2) return [];
  const [kept, gone] = keys.map((key) => network.hub(key).id);
  const apply = () => {
    const beams = network
      .links(keys[1])
      .filter(({ to }) => to !== keys[0] && !linkBetween(network, keys[0], to))
      .map(({ to, midRadius }) => ({ from: kept, to: network.hub(to).id, midRadius }));
    const moved = (id: string) => beams.some(({ to }) => to === id);
    const rename = (id: string) => (id === gone ? kept : id);
    const carried = design.fillets.pairs
      .filter(({ hub, toward }) => (hub === gone ? toward.every(moved) : moved(hub) && toward.includes(gone)))
      .map(({ hub, toward, beta }) => ({
        hub: rename(hub),
        toward: [rename(toward[0]), rename(toward[1])] as const,
        beta,
      }));
    const removed = resetPairs(removeNamed(design, [gone], []), carried);
    const joined = beams.reduce((next, { from, to }) => connectHubs(next, from, to), removed);
    return withPairs(putBeams(joined, beams), [...removed.fillets.pairs, ...carried]);
  };
  return [{ label: 'Merge the two hubs', apply }];
};

export const deleteLoosePart: Fixer = ({ design, network }, { hubs }) => {
  const keys = new Set(keysOf(network, hubs));
  // A large tiling is searched in a few of its cells only, so a part may go on beyond the hubs that are listed.
  const isWhole =
    keys.size > 0 && [...keys].every((key) => network.links(key).every(({ to }) => keys.has(to)));
  const label = keys.size === 1 ? 'Delete the hub' : `Delete its ${keys.size} hubs`;
  return isWhole ? [{ label, apply: () => removeNamed(design, hubs, []) }] : [];
};

function withoutEditsOf(design: Design, ids: ReadonlySet<string>): Design {
  const { changedHubs = [], beams = [], removedHubs = [], removedBeams = [] } = editsOf(design);
  const keeps = (...named: string[]) => !named.some((id) => ids.has(id));
  return withEdits(design, {
    changedHubs: changedHubs.filter(({ id }) => keeps(id)),
    beams: beams.filter(({ from, to }) => keeps(from, to)),
    removedHubs: removedHubs.filter((id) => keeps(id)),
    removedBeams: removedBeams.filter((ends) => keeps(...ends)),
  });
}

export const dropDormantEdit: Fixer = ({ design, network, joints }, { hubs, pair }) => {
  const one: Proposal = {
    label: 'Drop the edit',
    apply: () => (pair ? resetPairs(design, [pair]) : withoutEditsOf(design, new Set(hubs))),
  };
  const all: Proposal = {
    label: 'Drop all',
    apply: () => resetPairs(withoutEditsOf(design, network.missing), joints.dormant),
  };
  return network.missing.size + joints.dormant.length > 1 ? [one, all] : [one];
};
