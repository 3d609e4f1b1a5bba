/** One closed solid for each connected part, in AP214, straight from the hubs' exact boundaries. */
import { FAULT_CAUSES } from '../../../brep/brep.ts';
import type { Design } from '../../../design/design.ts';
import { formatCount, quote } from '../../../design/errors.ts';
import { beamStubs, type Joint } from '../../../hub/active-set.ts';
import type { HubShape } from '../../../hub/hub.ts';
import { connectedParts } from '../../../lattice/components.ts';
import { isSealed } from '../../../lattice/walls/describe.ts';
import { rotate } from '../../../math/rotation.ts';
import { memoize } from '../../../math/storage.ts';
import { SHORTEST_EDGE } from '../../../math/tolerance.ts';
import { add, lerp } from '../../../math/vector.ts';
import { CutLibrary, mayReachInto } from '../../../solid/cuts.ts';
import { hubGroups, placedHub } from '../../../solid/hub-groups.ts';
import { contains } from '../../../solid/queries.ts';
import type { Solid } from '../../../solid/solid.ts';
import { thinnestRadius } from '../../../solid/thinnest.ts';
import type { Estimate, WriteOptions } from '../writer.ts';
import { FlatWriter } from './flat-faces.ts';
import { addProduct, Entities, FOOTER, header } from './part21.ts';
import { StepRefusal, type RefusedPlace } from './refusal.ts';
import { ShellWriter } from './shell.ts';
import { templateOf, type Template } from './template.ts';
import { Topology } from './topology.ts';

/** About 6 GB, and far past what a CAD system opens. */
const MAX_FACES = 2e6;
/** Templates are kept between the check and the writing only if there are no more than this. */
const MOST_KEPT = 500;
/** Millimetres. Farther out, float64 has too few digits left for the file's uncertainty of 1e-7 mm. */
const FARTHEST = 1e7;
const BYTES_PER = { blend: 4400, other: 1600 };
const CHUNK = 1 << 20;

/** The share of the progress that goes to the check before writing. */
const CHECKING = 0.2;

const keptTemplate = memoize(templateOf);
/** Solids whose hubs have passed the check, as for an estimate just before the writing. */
const sound = new WeakSet<Solid>();
const cutLibraryOf = memoize(({ walls }: Solid) => new CutLibrary(walls?.frame));

function whyNoFrame({ lattice, bodies }: Design): string {
  if (bodies?.length) return 'has a body';
  if (lattice.kind === 'graph' && lattice.cutout) return 'has a cutout';
  if (lattice.skin?.holes?.length) return 'has holes in its skin';
  return `is cut to a ${lattice.kind === 'tiled' && lattice.wrap ? 'ring' : (lattice.part?.kind ?? 'part')}`;
}

/** Only a frame leaves every edge a conic. */
function checkWalls({ design, walls }: Solid): void {
  if (!walls || walls.frame) return;
  throw new RangeError(
    `STEP holds flush cuts, plates and skins only on a block or a box, and this design ${whyNoFrame(design)}. Export a mesh instead`,
  );
}

/** Refuses, before anything is written, a solid that would not be valid. Gives the templates and the likely size. */
function prepare(solid: Solid, onProgress?: (fraction: number) => void) {
  const { network } = solid;
  checkWalls(solid);
  const hubs = hubGroups(solid);
  const sum = (of: (shape: HubShape) => number): number =>
    hubs.reduce((total, { count, placement }) => total + count * of(placement.shape), 0);
  const [blends, stubs] = [sum(({ sets }) => sets.length), sum((shape) => beamStubs(shape).length)];
  if (blends + stubs / 2 > MAX_FACES) {
    throw new RangeError(
      `the solid has about ${formatCount(Math.round(blends + stubs / 2))} faces, and the limit for STEP is ${formatCount(MAX_FACES)}`,
    );
  }
  if ([...solid.bounds.min, ...solid.bounds.max].some((x) => Math.abs(x) > FARTHEST)) {
    throw new RangeError(
      `the solid reaches more than ${formatCount(FARTHEST)} mm from the origin, too far for STEP's precision`,
    );
  }
  const { contacts } = solid.contactGraph();
  if (contacts.length > 0) throw new StepRefusal(contacts);

  const loose = isSealed(solid.walls?.frame)
    ? solid.problems().find(({ kind }) => kind === 'loose-part')
    : undefined;
  if (loose)
    throw new RangeError(`STEP cannot hold a loose part in a sealed cavity. ${loose.message.slice(0, -1)}`);
  const cut = hubs.map((hub) => ({ ...hub, placement: cutLibraryOf(solid).of(hub) }));
  const byShape = new Map(cut.map((hub) => [hub.placement.shape, hub]));
  const template = byShape.size <= MOST_KEPT ? keptTemplate : templateOf;
  const places = [...(sound.has(solid) ? [] : byShape)].flatMap(
    ([shape, { key, center, placement }], done): RefusedPlace[] => {
      onProgress?.(done / byShape.size);
      const result = template(shape);
      if (!('fault' in result)) return [];
      const { id } = network.hub(key);
      const point = add(center, rotate(placement.rotation, result.point));
      return [{ message: `At hub ${quote(id)}, ${FAULT_CAUSES[result.fault]}.`, point, hubs: [id] }];
    },
  );
  if (places.length > 0) throw new StepRefusal(places);
  sound.add(solid);
  const bytes = 2000 + blends * BYTES_PER.blend + stubs * BYTES_PER.other;
  return { bytes, templateFor: (shape: Joint) => template(shape) as Template };
}

/** A small file is mostly what a large one writes only once, so it is simply made and counted. */
export function estimate(solid: Solid): Estimate {
  const { bytes } = prepare(solid);
  if (bytes > 4 * CHUNK) return { bytes, exactBytes: false };
  return { bytes: [...write(solid, {})].reduce((sum, chunk) => sum + chunk.length, 0), exactBytes: true };
}

export function* write(solid: Solid, { onProgress }: WriteOptions): Iterable<Uint8Array> {
  const { templateFor } = prepare(solid, (fraction) => onProgress?.(CHECKING * fraction));
  const name = solid.design.name || 'Lattice';
  const { network, layers } = solid;
  const frame = solid.walls?.frame;
  const out = new Entities();
  out.bytes.text(header(name));
  const topology = new Topology(out, isSealed(frame));
  const flats = frame && new FlatWriter(out, topology, frame, SHORTEST_EDGE * (thinnestRadius(solid) ?? 1));
  const shell = new ShellWriter(out, network, topology, flats);
  // In this order few beams wait for their other end.
  const keys = [
    ...connectedParts(network).flat(),
    ...[...network.keys()].filter((key) => network.isGhost(key)),
  ];
  for (const [done, key] of keys.entries()) {
    const hub = placedHub(solid, key);
    if (frame && !mayReachInto(frame.core, hub)) continue;
    const placement = cutLibraryOf(solid).of(hub);
    shell.addHub(key, placement, templateFor(placement.shape));
    if (out.bytes.length < CHUNK) continue;
    yield out.bytes.take();
    onProgress?.(CHECKING + ((1 - CHECKING) * done) / keys.length);
  }
  const unmatched = shell.unmatchedPoint();
  if (unmatched || flats?.finish((point) => contains(layers, point)) === false) {
    const message =
      'A cut or a wall all but touches a vertex or a face of the lattice. Move it, or change the radius, a little.';
    throw new StepRefusal([
      { message, point: unmatched ?? lerp(solid.bounds.min, solid.bounds.max, 0.5), hubs: [] },
    ]);
  }
  addProduct(out, name, topology.solids());
  out.bytes.text(FOOTER);
  yield out.bytes.take();
}
