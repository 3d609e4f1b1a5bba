/** The bodies whose union is the shares of the hubs in contact, and of those near walls. */
import { formatCount } from '../../design/errors.ts';
import { everyStub } from '../../hub/active-set.ts';
import type { Progress } from '../../hub/batches.ts';
import { groupBy } from '../../math/disjoint-sets.ts';
import type { ContactGraph } from '../../solid/contacts.ts';
import { placedHub } from '../../solid/hub-groups.ts';
import { stubOf } from '../../solid/joints.ts';
import type { PlacedHub } from '../../solid/lookup.ts';
import type { Solid } from '../../solid/solid.ts';
import type { HubShells } from '../hub-shells.ts';
import { MeshError, roundingIn } from '../limits.ts';
import { idsByShape, makeShells, withShells } from '../shell-queue.ts';
import { addBeam, addSphere, SAG, type BeamEnd } from './body.ts';
import { addHub, planHub, type Model } from './hub-bodies.ts';
import { Soup } from './soup.ts';

export interface BodyJob {
  readonly keys: readonly number[];
  readonly graph: ContactGraph;
  readonly tolerance: number;
  /** A hub without a contact has the shell that it would have alone. */
  readonly shells: HubShells;
}

/** Vertices of all bodies together. They take some 3 GB by the end. */
const MAX_POINTS = 6e6;

/** The first hubs tell early of a union that is far too large. */
const FORETELLING_HUBS = 64;

function checkSize({ vertexCount }: Soup, hubsDone: number, hubCount: number): void {
  const foreseen = hubsDone < FORETELLING_HUBS ? 0 : (vertexCount * hubCount) / hubsDone;
  if (vertexCount <= MAX_POINTS && foreseen <= 2 * MAX_POINTS) return;
  throw new MeshError(
    `The ${formatCount(hubCount)} hubs that run into each other or into walls need more than ` +
      `${formatCount(MAX_POINTS)} vertices. Use a coarser tolerance or fewer beams, or export slices.`,
  );
}

/** For each hub, the rings at which its beams start, by the hubs that they lead to. */
type Starts = Map<number, Map<number, number[]>>;

async function addHubs(
  soup: Soup,
  solid: Solid,
  { keys, graph, tolerance, shells }: BodyJob,
  onProgress: Progress,
) {
  const { network } = solid;
  const [sag, rounding] = [SAG * tolerance, roundingIn(solid.bounds)];
  const starts: Starts = new Map();
  const add = (hub: PlacedHub, model: Model): void => {
    const { center, radius } = network.hub(hub.key);
    const links = network.links(hub.key);
    const rings = addHub(soup, hub, model, sag, rounding);
    const stubs = links.map((link) => stubOf(network, hub.key, link));
    if (model.groups.length === 0) addSphere(soup, center, radius, stubs, sag);
    starts.set(hub.key, new Map([...rings].map(([link, ring]) => [links[link].to, ring])));
    checkSize(soup, starts.size, keys.length);
  };

  const inContact = keys.filter((key) => graph.hasContact(key)).map((key) => placedHub(solid, key));
  // Hubs of one shape come together, so that their shells can be let go.
  const alike = groupBy(inContact, (hub) => hub.placement.shape).map((hubs) => ({
    hubs,
    ...planHub(hubs[0].placement.shape, sag),
  }));
  const joints = alike.flatMap((each) => each.joints);
  await withShells(joints, sag, async (next) => {
    for (const { hubs, groups } of alike) {
      onProgress(starts.size / keys.length);
      const model: Model = { groups, shells: [] };
      while (model.shells.length < groups.length) model.shells.push(await next(network.hub(hubs[0].key).id));
      for (const hub of hubs) add(hub, model);
    }
  });

  const before = starts.size / keys.length;
  const ids = idsByShape(solid, keys, (key) => !starts.has(key));
  await makeShells(shells, ids, (done) => onProgress(before + done * (1 - before)));
  for (const hub of keys.filter((key) => !starts.has(key)).map((key) => placedHub(solid, key))) {
    const { shape } = hub.placement;
    add(hub, { groups: [everyStub(shape)], shells: [shells.of(shape)], isClear: true });
  }
  return starts;
}

/** Closed meshes whose union is the shares of the given hubs. */
export async function bodiesOf(solid: Solid, job: BodyJob, onProgress: Progress): Promise<Soup> {
  const { network } = solid;
  const [soup, sag] = [new Soup(), SAG * job.tolerance];
  const starts = await addHubs(soup, solid, job, onProgress);
  for (const [key, rings] of starts) {
    const { shape, links } = placedHub(solid, key).placement;
    for (const [index, link] of network.links(key).entries()) {
      const farRings = starts.get(link.to);
      if (farRings && link.to < key) continue;
      const start = rings.get(link.to) ?? 'sphere';
      const end: BeamEnd = farRings ? (farRings.get(key) ?? 'sphere') : 'lid';
      // A lid goes where the share ends, which beside a foot is not the middle.
      const { share } = shape.stubs[links.indexOf(index)];
      const [{ center }, stub] = [network.hub(key), { ...stubOf(network, key, link), share }];
      addBeam(soup, { key, farKey: link.to, center, stub, start, end }, sag);
    }
    checkSize(soup, starts.size, starts.size);
  }
  return soup;
}
