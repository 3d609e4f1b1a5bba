/** Solves the hubs of a large lattice on every core, while the builder shows it without them and stays free for edits. */
import { batchesOf, type Progress } from '../../../src/hub/batches.ts';
import { PAIRS_TO_SOLVE } from '../../../src/hub/hub.ts';
import { LayerPacker } from '../../../src/render/pack-layer.ts';
import type { Layer, Pending } from '../../../src/solid/layer.ts';
import type { SizeLibrary } from '../../../src/solid/shapes.ts';
import type { Crew } from './crew.ts';

/** The shares of the work after which the fillets so far are shown. Each picture uploads the whole texture. */
const PICTURES_AT = [0.15, 0.5];
/** Fewer batches than this are solved in a moment. */
const FEWEST_PICTURED = 60;
/** Of the progress bar. */
const SIZING_SHARE = 0.75;

export class Filling {
  private readonly ended: Promise<void>;
  private readonly crew: Crew;
  /** The real layer, once it is made, and what is packed of it so far. */
  made?: { layer: Layer; packer: LayerPacker };
  private onPicture?: () => void;

  /** Under a rule that names a radius, `sizes` is filled first. */
  constructor(pending: Pending, sizes: SizeLibrary | undefined, crew: Crew, onProgress: Progress) {
    this.crew = crew;
    this.ended = this.fill(pending, sizes, onProgress).finally(() => this.stop());
  }

  /** Resolves once there is enough for the next picture, or the work has been stopped. */
  advance(): Promise<void> {
    return Promise.race([this.ended, new Promise<void>((resolve) => (this.onPicture = resolve))]);
  }

  stop() {
    this.crew.stop();
  }

  private async fill(pending: Pending, sizes: SizeLibrary | undefined, onProgress: Progress) {
    await this.crew.awaitStart('size');
    const toSize = sizes?.lookUp(pending.hubs).batches ?? [];
    const before = toSize.length > 0 ? SIZING_SHARE : 0;
    await this.crew.share('size', toSize, sizes?.filletRadius ?? 0, (index, found, done) => {
      sizes?.learn(toSize[index], found);
      onProgress((before * done) / toSize.length);
    });
    if (this.crew.isStopped) return;
    const layer = pending.finish();
    const batches = batchesOf(layer.shapes, PAIRS_TO_SOLVE);
    const pictures =
      batches.length < FEWEST_PICTURED ? [] : PICTURES_AT.map((share) => Math.round(share * batches.length));
    const solving = this.crew.share('solve', batches, 0, (index, result, done) => {
      packer.add(batches[index], result);
      onProgress(before + ((1 - before) * done) / batches.length);
      if (pictures.includes(done)) this.onPicture?.();
    });
    // The workers have their first batches by now, and no answer comes before this is done.
    const { packer } = (this.made = { layer, packer: new LayerPacker(layer) });
    await solving;
  }
}
