/** One closed solid for each connected part, in AP214, straight from the hubs' exact boundaries. */
import { FAULT_CAUSES } from '../../../brep/brep.ts';
import { hubGroups, placedHub } from '../../../solid/hub-groups.ts';
import { formatCount, quote } from '../../../design/errors.ts';
import type { HubShape } from '../../../hub/hub.ts';
import { rotate } from '../../../math/rotation.ts';
import { add } from '../../../math/vector.ts';
import { connectedParts } from '../../../lattice/components.ts';
import { memoize } from '../../../math/storage.ts';
import type { Solid } from '../../../solid/solid.ts';
import type { Estimate, WriteOptions } from '../writer.ts';
import { addProduct, Entities, FOOTER, header, type Ref } from './part21.ts';
import { StepRefusal, type RefusedPlace } from './refusal.ts';
import { ShellWriter } from './shell.ts';
import { templateOf, type Template } from './template.ts';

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

/** Refuses, before anything is written, a solid that would not be valid. Gives the templates and the likely size. */
function prepare(solid: Solid, onProgress?: (fraction: number) => void) {
  const { network } = solid;
  const hubs = hubGroups(solid);
  const sum = (of: (shape: HubShape) => number): number =>
    hubs.reduce((total, { count, placement }) => total + count * of(placement.shape), 0);
  const [blends, stubs] = [sum(({ sets }) => sets.length), sum((shape) => shape.stubs.length)];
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

  const byShape = new Map(hubs.map((hub) => [hub.placement.shape, hub]));
  const template = byShape.size <= MOST_KEPT ? keptTemplate : templateOf;
  const places = [...byShape].flatMap(([shape, { key, center, placement }], done): RefusedPlace[] => {
    onProgress?.(done / byShape.size);
    const result = template(shape);
    if (!('fault' in result)) return [];
    const { id } = network.hub(key);
    const point = add(center, rotate(placement.rotation, result.point));
    return [{ message: `At hub ${quote(id)}, ${FAULT_CAUSES[result.fault]}.`, point, hubs: [id] }];
  });
  if (places.length > 0) throw new StepRefusal(places);
  const bytes = 2000 + blends * BYTES_PER.blend + stubs * BYTES_PER.other;
  return { bytes, templateFor: (shape: HubShape) => template(shape) as Template };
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
  const placementOf = (key: number) => placedHub(solid, key).placement;
  const out = new Entities();
  out.bytes.text(header(name));
  const shell = new ShellWriter(out, solid.network);
  const solids: Ref[] = [];
  let done = 0;
  for (const part of connectedParts(solid.network)) {
    for (const key of part) {
      const placement = placementOf(key);
      shell.addHub(key, placement, templateFor(placement.shape));
      done++;
      if (out.bytes.length < CHUNK) continue;
      yield out.bytes.take();
      onProgress?.(CHECKING + ((1 - CHECKING) * done) / solid.hubCount);
    }
    solids.push(shell.finishSolid());
  }
  addProduct(out, name, solids);
  out.bytes.text(FOOTER);
  yield out.bytes.take();
}
