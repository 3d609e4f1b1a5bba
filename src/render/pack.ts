/** A solid as GPU data. This runs in a worker: it needs neither three nor a DOM, and its results can be cloned. */
import type { Vec3 } from '../math/vector.ts';
import type { Layers } from '../solid/layer.ts';
import { packKeys, type KeyTable } from './key-table.ts';
import { packLayer, type PackedLayer } from './pack-layer.ts';
import type { PackedWalls } from './pack-walls.ts';

export { packWalls } from './pack-walls.ts';

interface PackedLayers {
  readonly base: PackedLayer;
  readonly patch: PackedLayer;
  readonly replaced: KeyTable;
}

export interface PackedSolid extends PackedLayers {
  /** Null for a bare lattice. */
  readonly walls: PackedWalls | null;
  /** Tells solids apart, without holding on to their data. */
  readonly revision: number;
  /** The latest updates that led here, oldest first, for as long as it is known where each changed the surface. */
  readonly edits: readonly { readonly from: number; readonly changed: readonly Vec3[] }[];
}

/** Without a base or without `walls`, those before still hold. */
export type PackedUpdate = Omit<PackedLayers, 'base'> & {
  readonly base?: PackedLayer;
  /** From `packWalls`. Null takes the walls away. */
  readonly walls?: PackedWalls | null;
  /** Unless the walls differ, the surface is as before outside the hull of these points. */
  readonly changed?: readonly Vec3[];
};

/** A frame can take as long as this many builds. */
const MOST_EDITS = 16;

let revisions = 0;

/** `base` is the base layer, if the caller has packed it. */
export function packLayers(layers: Layers, previous?: Layers, base?: PackedLayer): PackedUpdate {
  const edits = { patch: packLayer(layers.patch), replaced: packKeys(layers.replaced) };
  return !base && previous?.base === layers.base ? edits : { ...edits, base: base ?? packLayer(layers.base) };
}

export const transferablesOf = ({ base, patch, replaced, walls }: PackedUpdate): Transferable[] =>
  [base, patch, replaced, walls].flatMap((part) => (part?.texels ? [part.texels.words.buffer] : []));

/** Walls may be sent again, and are then a copy. */
function areAlike(one: PackedWalls | null, two: PackedWalls | null): boolean {
  const [first, second] = [one, two].map((walls) =>
    JSON.stringify({ ...walls, texels: walls?.texels?.words.length }),
  );
  return first === second && !one?.texels?.words.some((word, at) => word !== two?.texels?.words[at]);
}

export function applyUpdate(current: PackedSolid | undefined, update: PackedUpdate): PackedSolid {
  const { base = current?.base, patch, replaced, changed } = update;
  if (!base) throw new Error('The first update of a solid must include its base layer.');
  const former = current?.walls ?? null;
  const walls = update.walls === undefined || areAlike(former, update.walls) ? former : update.walls;
  const edits =
    current && changed && walls === former ? [...current.edits, { from: current.revision, changed }] : [];
  return { base, patch, replaced, walls, revision: revisions++, edits: edits.slice(-MOST_EDITS) };
}

/** Points whose hull holds all that differs between two solids, or undefined if that is not known. */
export function changedBetween(earlier: PackedSolid, { edits }: PackedSolid): Vec3[] | undefined {
  const first = edits.findIndex(({ from }) => from === earlier.revision);
  return first < 0 ? undefined : edits.slice(first).flatMap(({ changed }) => changed);
}
