/** From a hub of the lattice and the design's fillet rules to the joint that the geometry solves. */
import { sameAngle, type Design, type Fillets, type PairOverride } from '../design/design.ts';
import { DesignError, explainBeamFault, quote } from '../design/errors.ts';
import { MAX_VALENCE } from '../design/limits.ts';
import type { Joint } from '../hub/active-set.ts';
import { couplingOf } from '../hub/fillet.ts';
import { fitCouplings, type FilletRequest, type Fit } from '../hub/fit.ts';
import type { Progress } from '../hub/batches.ts';
import type { Shortfall, SizeForRadius } from '../hub/size-for-radius.ts';
import { makeStub, type Stub } from '../hub/stub.ts';
import { angleBetween, subtract, type Vec3 } from '../math/vector.ts';
import { graded } from '../lattice/grade.ts';
import type { Link, Network } from '../lattice/network.ts';
import { SizeLibrary } from './shapes.ts';

/** Before it has couplings. */
export interface BareHub extends Omit<Joint, 'M'> {
  readonly key: number;
}

export interface FittedJoint extends Joint, Fit {
  readonly request: FilletRequest;
  /** Under a rule that names a radius, if this hub falls short of it. */
  readonly shortfall?: Shortfall;
}

export function stubOf(network: Network, key: number, link: Link): Stub {
  const [hub, far] = [network.hub(key), network.hub(link.to)];
  const stub = makeStub(subtract(far.center, hub.center), hub.radius, far.radius, link.midRadius);
  if (typeof stub === 'string') {
    throw new DesignError(
      'lattice',
      `between ${quote(hub.id)} and ${quote(far.id)}, ${explainBeamFault(stub)}`,
    );
  }
  return stub;
}

export class Joints {
  readonly network: Network;
  /** Overrides that name no two stubs of the lattice as it now is. */
  readonly dormant: PairOverride[] = [];
  /** Under a rule that names a radius. */
  readonly sizes?: SizeLibrary;
  private readonly fillets: Fillets;
  private readonly sizeAt: (point: Vec3) => number;
  /** By hub key, then by the two links' indices. */
  private readonly overrides = new Map<number, Map<number, PairOverride>>();

  /** `known` holds sizes that were found for an earlier design. */
  constructor(network: Network, { lattice, fillets }: Design, known?: SizeLibrary) {
    const rule = fillets.default;
    this.network = network;
    this.fillets = fillets;
    this.sizeAt = rule !== 'sharp' && 'size' in rule ? graded(lattice, rule.size, rule.grade) : () => 0;
    if (rule !== 'sharp' && 'radius' in rule) {
      this.sizes = known?.suits(rule.radius, network.hubCount) ? known : new SizeLibrary(rule.radius);
    }
    for (const pair of fillets.pairs) {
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

  /** Whether the rules that hold everywhere give no fillet. */
  get isSharp(): boolean {
    return this.fillets.default === 'sharp' && !this.fillets.angles?.length;
  }

  overriddenHubs(): Iterable<number> {
    return this.overrides.keys();
  }

  overrideOf(key: number, i: number, j: number): PairOverride | undefined {
    return this.overrides.get(key)?.get(i * MAX_VALENCE + j);
  }

  /** In degrees, between two of a hub's links: what like pairs have in common. */
  nominalAngle(key: number, one: Link, two: Link): number {
    const direction = ({ to, nominal }: Link): Vec3 =>
      nominal ?? subtract(this.network.hub(to).center, this.network.hub(key).center);
    return (angleBetween(direction(one), direction(two)) * 180) / Math.PI;
  }

  /** The β that the design names for a pair; undefined where it follows from the hub's size. */
  betaFor(key: number, i: number, j: number, links = this.network.links(key)): number | null | undefined {
    const { default: rule, angles } = this.fillets;
    const angle = angles?.length ? this.nominalAngle(key, links[i], links[j]) : NaN;
    const named = this.overrideOf(key, i, j) ?? angles?.find((like) => sameAngle(like.angle, angle));
    if (named) return named.beta;
    return rule === 'sharp' ? null : 'beta' in rule ? rule.beta : undefined;
  }

  bareHub(key: number): BareHub {
    const { network } = this;
    const hub = network.hub(key);
    const links = network.links(key);
    if (links.length > MAX_VALENCE) {
      throw new DesignError(
        'lattice',
        `${links.length} beams meet at ${quote(hub.id)}, and the limit is ${MAX_VALENCE}`,
      );
    }
    return { key, radius: hub.radius, stubs: links.map((link) => stubOf(network, key, link)) };
  }

  /** The hub's stubs, in the order of its links, with the couplings that fit. */
  at(key: number): FittedJoint {
    const [joint] = this.fitEach([this.bareHub(key)]);
    return joint;
  }

  /** The same for many hubs. */
  *fitEach(hubs: readonly BareHub[], onProgress?: Progress): Generator<FittedJoint> {
    const sizes = this.sizes?.sizesFor(hubs, onProgress);
    for (let i = 0; i < hubs.length; i++) yield this.fit(hubs[i], sizes?.[i]);
  }

  private fit({ key, stubs }: BareHub, byRadius?: SizeForRadius): FittedJoint {
    const hub = this.network.hub(key);
    const links = this.network.links(key);
    const request: FilletRequest = {
      size: byRadius?.size ?? this.sizeAt(hub.center),
      coupling: (i, j) => {
        const beta = this.betaFor(key, i, j, links);
        return beta === undefined ? undefined : couplingOf(beta);
      },
    };
    const { M, size, reduced } = fitCouplings(stubs, request);
    const followsRule = (i: number, j: number): boolean =>
      j < i && M[i * stubs.length + j] < 1 && this.betaFor(key, i, j, links) === undefined;
    const fallsShort = byRadius?.shortfall && stubs.some((_, i) => stubs.some((_, j) => followsRule(i, j)));
    const shortfall = fallsShort ? byRadius.shortfall : undefined;
    return { radius: hub.radius, stubs, request, M, size, reduced, shortfall };
  }
}

export const isReduced = ({ size, request, reduced, shortfall }: FittedJoint): boolean =>
  size < request.size || reduced.length > 0 || shortfall !== undefined;
