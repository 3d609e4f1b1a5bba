/** From a hub of the lattice and the design's fillet rules to the joint that the geometry solves. */
import type { FilletRule, PairOverride } from '../design/design.ts';
import { DesignError, explainBeamFault } from '../design/errors.ts';
import { MAX_VALENCE } from '../design/limits.ts';
import type { Joint } from '../geometry/active-set.ts';
import { couplingOf } from '../geometry/fillet.ts';
import { fitCouplings, type FilletRequest, type Fit } from '../geometry/fit.ts';
import { makeStub, type Stub } from '../geometry/stub.ts';
import { subtract } from '../geometry/vector.ts';
import type { Link, Network } from '../lattice/network.ts';

export interface FittedJoint extends Joint, Fit {
  readonly request: FilletRequest;
}

export function stubOf(network: Network, key: number, link: Link): Stub {
  const [hub, far] = [network.hub(key), network.hub(link.to)];
  const stub = makeStub(subtract(far.center, hub.center), hub.radius, far.radius, link.midRadius);
  if (typeof stub === 'string') {
    throw new DesignError(`the beam from "${hub.id}" to "${far.id}"`, explainBeamFault(stub));
  }
  return stub;
}

export class Joints {
  readonly network: Network;
  /** Overrides that name no two stubs of the lattice as it now is. */
  readonly dormant: PairOverride[] = [];
  private readonly rule: FilletRule;
  /** By hub key, then by the two links' indices. */
  private readonly overrides = new Map<number, Map<number, PairOverride>>();

  constructor(network: Network, rule: FilletRule, pairs: readonly PairOverride[] = []) {
    this.network = network;
    this.rule = rule;
    for (const pair of pairs) {
      const key = network.keyOf(pair.hub);
      const links = key === undefined ? [] : network.links(key);
      const [i, j] = pair.toward
        .map((id) => network.keyOf(id))
        .map((far) => links.findIndex(({ to }) => to === far));
      if (key === undefined || i < 0 || j < 0) {
        this.dormant.push(pair);
        continue;
      }
      const ofHub = this.overrides.get(key) ?? new Map<number, PairOverride>();
      this.overrides.set(key, ofHub.set(i * MAX_VALENCE + j, pair).set(j * MAX_VALENCE + i, pair));
    }
  }

  overriddenHubs(): Iterable<number> {
    return this.overrides.keys();
  }

  overrideOf(key: number, i: number, j: number): PairOverride | undefined {
    return this.overrides.get(key)?.get(i * MAX_VALENCE + j);
  }

  /** The β that the design names for a pair; undefined where it follows from `size`. */
  betaFor(key: number, i: number, j: number): number | null | undefined {
    const override = this.overrideOf(key, i, j);
    if (override) return override.beta;
    return this.rule === 'sharp' ? null : 'beta' in this.rule ? this.rule.beta : undefined;
  }

  /** The hub's stubs, in the order of its links, with the couplings that fit. */
  at(key: number): FittedJoint {
    const { network, rule } = this;
    const { id, radius } = network.hub(key);
    const links = network.links(key);
    if (links.length > MAX_VALENCE) {
      throw new DesignError(`hub "${id}"`, `has ${links.length} beams, and the limit is ${MAX_VALENCE}`);
    }
    const stubs = links.map((link) => stubOf(network, key, link));
    const request: FilletRequest = {
      size: rule !== 'sharp' && 'size' in rule ? rule.size : 0,
      coupling: (i, j) => {
        const beta = this.betaFor(key, i, j);
        return beta === undefined ? undefined : couplingOf(beta);
      },
    };
    return { radius, stubs, request, ...fitCouplings(stubs, request) };
  }
}
