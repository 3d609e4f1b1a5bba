/** A solid as GPU data. This runs in a worker: it needs neither three nor a DOM, and its results can be cloned. */
import type { Layers } from '../solid/layer.ts';
import { packKeys, type KeyTable } from './key-table.ts';
import { packLayer, type PackedLayer } from './pack-layer.ts';

export interface PackedSolid {
  readonly base: PackedLayer;
  readonly patch: PackedLayer;
  readonly replaced: KeyTable;
}

/** Without a base, the one before it still holds. */
export type PackedUpdate = Omit<PackedSolid, 'base'> & { readonly base?: PackedLayer };

export function packLayers(layers: Layers, previous?: Layers): PackedUpdate {
  const edits = { patch: packLayer(layers.patch), replaced: packKeys(layers.replaced) };
  return previous?.base === layers.base ? edits : { ...edits, base: packLayer(layers.base) };
}

export const transferablesOf = ({ base, patch, replaced }: PackedUpdate): Transferable[] =>
  [base, patch, replaced].flatMap((part) => (part ? [part.texels.words.buffer] : []));

export function applyUpdate(current: PackedSolid | undefined, update: PackedUpdate): PackedSolid {
  const base = update.base ?? current?.base;
  if (!base) throw new Error('The first update of a solid must include its base layer.');
  return { ...update, base };
}
