/**
 * A quador is the envelope of a family of spheres along its axis. The one centred halfway touches it in the plane
 * G = k/2 and has R² = (r² + r′²)/2 + (k² − L²)/4. With that sphere as the new hub, both halves are parts of the
 * old quadric, so a split leaves the beam's surface as it was.
 */
import { makeStub, type Stub } from '../../geometry/stub.ts';
import { addScaled, scale } from '../../geometry/vector.ts';
import type { Design } from '../design.ts';
import { bendOf, putBeams } from './beams.ts';
import type { BeamFacts } from './facts.ts';
import { addHub } from './hubs.ts';
import { tidy, withPairs } from './lists.ts';
import { removeNamed } from './remove.ts';

const rounded = (value: number) => Number(value.toPrecision(13));

/** The quadric's radius at x along the axis. */
const radiusAt = ({ radius: r, length: L, k, G }: Stub, x: number) =>
  rounded(Math.sqrt(r ** 2 + ((L / k) * x + G[3]) ** 2 - x ** 2));

/** Puts a hub in the middle of a beam. A pair that pointed along the beam now points to that hub. */
export function splitBeam(design: Design, { hub, stub }: BeamFacts): { design: Design; id: string } {
  const { toward, direction, length: L, farRadius } = stub;
  const straight = bendOf(stub.profile) === 'straight';
  const whole = makeStub(scale(direction, L), hub.radius, farRadius, straight ? undefined : stub.midRadius);
  if (typeof whole === 'string') throw new RangeError(`no beam joins ${hub.id} and ${toward}`);
  const R = straight
    ? (hub.radius + farRadius) / 2
    : Math.sqrt((hub.radius ** 2 + farRadius ** 2) / 2 + (whole.k ** 2 - L ** 2) / 4);

  const center = tidy(addScaled(hub.center, direction, L / 2), hub.center);
  const { design: withHub, id } = addHub(design, center, rounded(R));
  const halved = putBeams(removeNamed(withHub, [], [[hub.id, toward]]), [
    { from: hub.id, to: id, midRadius: straight ? undefined : radiusAt(whole, L / 4) },
    { from: id, to: toward, midRadius: straight ? undefined : radiusAt(whole, (3 * L) / 4) },
  ]);

  const renamed = (near: string, far: string) =>
    (near === hub.id && far === toward) || (near === toward && far === hub.id) ? id : far;
  const pairs = design.fillets.pairs.map((pair) => ({
    ...pair,
    toward: [renamed(pair.hub, pair.toward[0]), renamed(pair.hub, pair.toward[1])] as const,
  }));
  return { design: withPairs(halved, pairs), id };
}
