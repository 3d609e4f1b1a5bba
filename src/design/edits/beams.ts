import type { Profile } from '../../hub/stub.ts';
import { addScaled, type Vec3 } from '../../math/vector.ts';
import type { Beam, Design, Hub } from '../design.ts';
import { mostOpenDirection } from '../open-direction.ts';
import type { BeamFacts, HubFacts, HubPlace, StubFacts } from './facts.ts';
import { addHub, moveHub, setHubRadius } from './hubs.ts';
import { beamKey, editsOf, keysAmong, listed, withoutNoise, withEdits, withListed } from './lists.ts';

/** Lists these beams. One that is listed already keeps its place and its direction. */
export function putBeams(design: Design, changes: readonly Beam[]): Design {
  const keyOf = keysAmong(changes);
  const remaining = new Map<string | undefined, Beam>(
    changes.map((beam) => [beamKey(beam.from, beam.to), beam]),
  );
  const shaped = ({ from, to }: Beam, { midRadius }: Beam) => ({
    from,
    to,
    ...(midRadius !== undefined && { midRadius }),
  });
  const beams = listed(design).beams.map((beam) => {
    const key = keyOf(beam.from, beam.to);
    const change = remaining.get(key);
    remaining.delete(key);
    return change ? shaped(beam, change) : beam;
  });
  return withListed(design, {
    beams: [...beams, ...[...remaining.values()].map((beam) => shaped(beam, beam))],
  });
}

/** Without a radius the beam is straight: a cylinder or a cone. */
export const setMidRadius = (design: Design, from: string, to: string, midRadius?: number): Design =>
  putBeams(design, [{ from, to, midRadius }]);

/** Joins two hubs that no beam joins yet with a straight one. */
export function connectHubs(design: Design, from: string, to: string): Design {
  const removedBeams = editsOf(design).removedBeams?.filter((ends) => beamKey(...ends) !== beamKey(from, to));
  return putBeams(withEdits(design, { removedBeams: removedBeams ?? [] }), [{ from, to }]);
}

/** A profile, as far as it can be chosen without changing a hub. */
export type Bend = 'straight' | 'waisted' | 'bulged';

export const bendOf = (profile: Profile): Bend =>
  profile === 'cylinder' || profile === 'cone' ? 'straight' : profile;

const part = (share: number, radius: number) => Number((share * radius).toPrecision(3));

function typicalMidRadius(bend: Bend, ...radii: number[]): number | undefined {
  if (bend === 'straight') return undefined;
  return bend === 'waisted' ? part(0.7, Math.min(...radii)) : part(1.3, Math.max(...radii));
}

export const bendBeams = (design: Design, beams: readonly BeamFacts[], bend: Bend): Design =>
  putBeams(
    design,
    beams.map(({ hub, stub }) => ({
      from: hub.id,
      to: stub.toward,
      midRadius: typicalMidRadius(bend, hub.radius, stub.farRadius),
    })),
  );

/** Gives a stub a typical beam of that profile. A cylinder and a cone differ in the far hub's radius. */
export function setProfile(design: Design, hub: Hub, stub: StubFacts, profile: Profile): Design {
  const bend = bendOf(profile);
  const bent = setMidRadius(design, hub.id, stub.toward, typicalMidRadius(bend, hub.radius, stub.farRadius));
  if (bend !== 'straight' || (profile === 'cylinder') === (hub.radius === stub.farRadius)) return bent;
  return setHubRadius(bent, stub.toward, profile === 'cone' ? part(0.6, hub.radius) : hub.radius);
}

/** Aims and lengthens a stub by moving its far hub, which takes its other stubs along. */
export const aimStub = (
  design: Design,
  center: Vec3,
  far: HubPlace,
  direction: Vec3,
  length: number,
): Design => moveHub(design, far, withoutNoise(addScaled(center, direction, length), center));

/** As long as the hub's other free stubs, or else short enough to stay clear of its neighbours. */
function newStubLength({ stubs, radius }: HubFacts): number {
  const lengths = stubs.map((stub) => (stub.farValence === 1 ? stub.length : 0.7 * stub.length));
  return Math.max(lengths.length ? Math.min(...lengths) : 6 * radius, 3 * radius);
}

/** Adds a cylinder with a free end, in the hub's most open direction. `toward` names that end. */
export function addStub(design: Design, hub: HubFacts): { design: Design; toward: string } {
  const direction = mostOpenDirection(hub.stubs.map((stub) => stub.direction));
  const center = withoutNoise(addScaled(hub.center, direction, newStubLength(hub)), hub.center);
  const end = addHub(design, center, hub.radius, 'end');
  return { design: connectHubs(end.design, hub.id, end.id), toward: end.id };
}
