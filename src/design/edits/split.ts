/**
 * A quador is the envelope of a family of spheres along its axis. The one centred halfway touches it in the plane
 * G = k/2 and has R² = (r² + r′²)/2 + (k² − L²)/4. With that sphere as the new hub, both halves are parts of the
 * old quadric, so a split leaves the beam's surface as it was.
 */
import { makeStub, type Stub } from '../../hub/stub.ts';
import { addScaled, scale } from '../../math/vector.ts';
import type { Beam, Design, Hub } from '../design.ts';
import { bendOf, putBeams } from './beams.ts';
import type { BeamFacts } from './facts.ts';
import { beamKey, listed, withoutNoise, unusedHubIds, withListed, withPairs } from './lists.ts';
import { removeNamed } from './remove.ts';

const rounded = (value: number) => Number(value.toPrecision(13));

/** The quadric's radius at x along the axis. */
const radiusAt = ({ radius: r, length: L, k, G }: Stub, x: number) =>
  rounded(Math.sqrt(r ** 2 + ((L / k) * x + G[3]) ** 2 - x ** 2));

function halve({ hub, stub }: BeamFacts, id: string): { middle: Hub; halves: Beam[] } {
  const { toward, direction, length: L, farRadius } = stub;
  const straight = bendOf(stub.profile) === 'straight';
  const whole = makeStub(scale(direction, L), hub.radius, farRadius, straight ? undefined : stub.midRadius);
  if (typeof whole === 'string') throw new RangeError(`no beam joins ${hub.id} and ${toward}`);
  const R = Math.sqrt((hub.radius ** 2 + farRadius ** 2) / 2 + (whole.k ** 2 - L ** 2) / 4);
  return {
    middle: {
      id,
      center: withoutNoise(addScaled(hub.center, direction, L / 2), hub.center),
      radius: straight ? (hub.radius + farRadius) / 2 : rounded(R),
    },
    halves: [
      { from: hub.id, to: id, midRadius: straight ? undefined : radiusAt(whole, L / 4) },
      { from: id, to: toward, midRadius: straight ? undefined : radiusAt(whole, (3 * L) / 4) },
    ],
  };
}

/** Puts a hub in the middle of each beam. A pair that pointed along the beam now points to that hub. */
export function splitBeams(design: Design, beams: readonly BeamFacts[]): { design: Design; ids: string[] } {
  const names = unusedHubIds(design, 'hub');
  const ids = beams.map(() => names.next().value);
  const parts = beams.map((beam, index) => halve(beam, ids[index]));
  const ends = beams.map(({ hub, stub }) => [hub.id, stub.toward] as const);

  const cut = removeNamed(design, [], ends);
  const withHubs = withListed(cut, { hubs: [...listed(cut).hubs, ...parts.map((part) => part.middle)] });
  const halved = putBeams(
    withHubs,
    parts.flatMap((part) => part.halves),
  );

  const middles = new Map(ends.map(([a, b], index) => [beamKey(a, b), ids[index]]));
  const pairs = design.fillets.pairs.map((pair) => {
    const [one, two] = pair.toward.map((far) => middles.get(beamKey(pair.hub, far)) ?? far);
    return { ...pair, toward: [one, two] as const };
  });
  return { design: withPairs(halved, pairs), ids };
}
