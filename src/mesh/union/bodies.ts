import { formatCount } from '../../design/errors.ts';
import type { HubShape } from '../../hub/hub.ts';
import type { Vec3 } from '../../math/vector.ts';
import { stubOf } from '../../solid/joints.ts';
import { isHub, elementsAt } from '../../solid/lookup.ts';
import type { Solid } from '../../solid/solid.ts';
import { MeshError } from '../limits.ts';
import { beamBody, type BeamEnd } from './beam-body.ts';
import { twistOf, type Body } from './body.ts';
import { modelHub, placeModel, type HubModel } from './hub-bodies.ts';
import { sphereBody } from './sphere-body.ts';

/** Vertices of all bodies together. WebAssembly has 4 GB, and a union must fit in that. */
const MAX_POINTS = 4e6;

/** Closed meshes whose union is the shares of the given hubs, with facets at most `sag` from the surface. */
export function bodiesOf(
  { network, layers }: Solid,
  keys: readonly number[],
  sag: number,
  onProgress: (done: number) => void,
): Body[] {
  const bodies: Body[] = [];
  let [points, hubsDone] = [0, 0];
  const take = (body: Body): void => {
    bodies.push(body);
    points += body.points.length;
    // The first hubs tell early of a union that is far too large.
    const foreseen = hubsDone < 64 ? 0 : (points * keys.length) / hubsDone;
    if (points <= MAX_POINTS && foreseen <= 2 * MAX_POINTS) return;
    throw new MeshError(
      `the ${formatCount(keys.length)} hubs whose parts run into each other need more than ` +
        `${formatCount(MAX_POINTS)} vertices: use a coarser tolerance, or thinner beams`,
    );
  };
  const models = new Map<HubShape, HubModel | undefined>();
  /** For each of the hubs, where its beams start, by the hubs that they lead to. */
  const starts = new Map(keys.map((key) => [key, new Map<number, Vec3[]>()]));

  for (const [key, rings] of starts) {
    onProgress(hubsDone++ / keys.length);
    const { center, radius } = network.hub(key);
    const links = network.links(key);
    const hub = elementsAt(layers, center)
      .filter(isHub)
      .find((element) => element.key === key);
    if (!hub) continue;
    const { shape } = hub.placement;
    if (!models.has(shape)) models.set(shape, modelHub(shape, sag));
    const model = models.get(shape);
    if (model) {
      const placed = placeModel(model, hub);
      placed.bodies.forEach(take);
      for (const [link, ring] of placed.rings) rings.set(links[link].to, ring);
    } else {
      const stubs = links.map((link) => stubOf(network, key, link));
      const body = sphereBody(center, radius, stubs, sag, twistOf(bodies.length));
      if (body) take(body);
    }
  }

  for (const [key, rings] of starts) {
    for (const link of network.links(key)) {
      const farRings = starts.get(link.to);
      if (farRings && link.to < key) continue;
      const start = rings.get(link.to) ?? 'sphere';
      const end: BeamEnd = farRings ? (farRings.get(key) ?? 'sphere') : 'lid';
      const [{ center }, stub] = [network.hub(key), stubOf(network, key, link)];
      take(beamBody({ key, farKey: link.to, center, stub, start, end }, sag, twistOf(bodies.length)));
    }
  }
  return bodies;
}
