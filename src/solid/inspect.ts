/** Describes a solid as plain data: one hub with its stubs and pairs, or the list of all hubs and beams. */
import type { GraphLattice } from '../design/design.ts';
import { DesignError, formatCount } from '../design/errors.ts';
import { MAX_BEAMS } from '../design/limits.ts';
import { bit } from '../hub/active-set.ts';
import { betaOfCoupling, makeFillet, smallestRadius } from '../hub/fillet.ts';
import { leastCoupling, reachAlong, sizeCoupling } from '../hub/fit.ts';
import { footRadius, footReach } from '../hub/foot.ts';
import { midRadiusOf, profileOf, type Stub } from '../hub/stub.ts';
import { surveyHub } from '../hub/survey.ts';
import type { EditedNetwork } from '../lattice/edited.ts';
import { limitSpans } from '../lattice/walls/walls.ts';
import { angleBetween, distance, normalize, subtract } from '../math/vector.ts';
import { solvedJoint, type Joints } from './joints.ts';
import type { FootReport, HubReport, PairReport, StubReport } from './reports.ts';
import type { Solid } from './solid.ts';

export const degreesBetween = (one: Stub, two: Stub): number =>
  (angleBetween(one.direction, two.direction) * 180) / Math.PI;

function reportPairs(joints: Joints, key: number): PairReport[] {
  const { network } = joints;
  const joint = joints.at(key);
  const { stubs, M, request } = joint;
  const { fillets, creases } = surveyHub(solvedJoint(joint));
  const hub = network.hub(key).id;
  const links = network.links(key);
  const farIds = links.map(({ to }) => network.hub(to).id);

  // The search for the smallest radius is the costly part, and most pairs of a regular hub are alike.
  const radii = new Map<string, number>();
  const radiusOf = (one: Stub, two: Stub, beta: number): number => {
    const likeness = [
      degreesBetween(one, two),
      beta,
      one.k,
      one.G[3],
      one.length,
      two.k,
      two.G[3],
      two.length,
    ];
    const name = likeness.map((value) => Math.round((value / joint.radius) * 1e9)).join();
    if (!radii.has(name)) radii.set(name, smallestRadius(makeFillet(one, two, beta)));
    return radii.get(name) as number;
  };

  const report = (i: number, j: number): PairReport => {
    const [one, two] = [stubs[i], stubs[j]];
    const m = M[i * stubs.length + j];
    const named = request.coupling?.(i, j) === undefined ? undefined : joints.betaFor(key, i, j, links);
    const askedBeta = named === undefined ? betaOfCoupling(sizeCoupling(request.size, one, two)) : named;
    const beta = m === request.coupling?.(i, j) ? askedBeta : betaOfCoupling(m);
    const pair = bit(i) | bit(j);
    return {
      hub,
      toward: [farIds[i], farIds[j]],
      angle: degreesBetween(one, two),
      nominalAngle: joints.nominalAngle(key, links[i], links[j]),
      shows: fillets.has(pair) ? 'fillet' : creases.has(pair) ? 'crease' : 'nothing',
      overridden: joints.overrideOf(key, i, j) !== undefined,
      askedBeta,
      beta,
      smallestBeta: betaOfCoupling(leastCoupling(one, two)),
      reach: [reachAlong(one, two, m), reachAlong(two, one, m)],
      smallestRadius: beta === null ? 0 : radiusOf(one, two, beta),
    };
  };
  return stubs
    .flatMap((_, i) => stubs.slice(i + 1).map((_, after) => report(i, i + 1 + after)))
    .sort((a, b) => Math.round(a.angle * 1e6) - Math.round(b.angle * 1e6));
}

/** A hub's report without its pairs, which are most of the cost. */
export function outlineHub(network: EditedNetwork, joints: Joints, key: number): Omit<HubReport, 'pairs'> {
  const { id, center, radius } = network.hub(key);
  const { stubs } = joints.at(key);
  const reportStub = (to: number, stub: Stub): StubReport => ({
    toward: network.hub(to).id,
    farCenter: network.hub(to).center,
    farHome: network.home(to).center,
    farRadius: stub.farRadius,
    farValence: network.links(to).length,
    direction: stub.direction,
    length: stub.length,
    profile: profileOf(stub),
    midRadius: midRadiusOf(stub),
  });
  return {
    id,
    center,
    home: network.home(key).center,
    radius,
    stubs: network.links(key).map(({ to }, i) => reportStub(to, stubs[i])),
  };
}

function reportFoot(joints: Joints, key: number): FootReport | undefined {
  const [footing, { foot }] = [joints.network.footing(key), joints.at(key)];
  if (!footing || !foot) return undefined;
  const { askedSize, size, largestSize, joint } = foot;
  return {
    normal: footing.normal,
    overridden: joints.hasOwnFootSize(key),
    askedSize,
    size,
    largestSize,
    reach: joint ? footReach(joint) : [0, 0],
    smallestRadius: joint ? footRadius(joint) : 0,
    sunk: footing.sunk,
  };
}

export function reportHub(network: EditedNetwork, joints: Joints, key: number): HubReport {
  const foot = network.hasFootings ? reportFoot(joints, key) : undefined;
  return { ...outlineHub(network, joints, key), pairs: reportPairs(joints, key), ...(foot && { foot }) };
}

/** The solid's hubs and beams one by one, hand edits included. Those that only lie beyond a flush cut are left out. */
export function listLattice(solid: Solid): GraphLattice {
  const { network } = solid;
  if (solid.beamCount > MAX_BEAMS) {
    throw new DesignError(
      'lattice',
      `has ${formatCount(solid.beamCount)} beams, and at most ${formatCount(MAX_BEAMS)} can be listed`,
    );
  }
  const shows = (from: number, to: number): boolean => {
    if (!solid.walls || !(network.isGhost(from) || network.isGhost(to))) return true;
    const [a, b] = [network.hub(from), network.hub(to)];
    const spans = limitSpans(solid.walls, a.center, normalize(subtract(b.center, a.center)));
    const [near, far] = [a.radius, distance(a.center, b.center) - b.radius];
    return spans.some(([enter, leave]) => enter.t < far && leave.t > near);
  };
  const keys = [...network.keys()].filter(
    (key) => !network.isGhost(key) || network.links(key).some(({ to }) => shows(key, to)),
  );
  const hubs = new Map(keys.map((key) => [key, network.hub(key)]));
  const beams = [...hubs].flatMap(([key, { id }]) =>
    network
      .links(key)
      .filter(({ to }) => to > key && shows(key, to))
      .map(({ to, midRadius }) => ({
        from: id,
        to: hubs.get(to)?.id as string,
        ...(midRadius !== undefined && { midRadius }),
      })),
  );
  return { kind: 'graph', hubs: [...hubs.values()], beams };
}
