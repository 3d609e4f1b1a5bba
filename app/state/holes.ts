/** Placing a hole in the skin, at a pixel of the picture. */
import { addHole, nextHoleDiameter } from '../../src/design/wall-edits.ts';
import { solidWorker } from '../engine/engine.ts';
import type { NoHole } from '../engine/workers/sight.ts';
import { currentGesture } from '../ui/gesture.ts';
import { rayThrough, useProjection, type Pixel } from './camera/projection.ts';
import { currentSection } from './display.ts';
import { announce, tryEdit, whenSettled } from './document.ts';

const REASONS: Record<NoHole, string> = {
  'not-skin': 'A hole goes through the skin, and there is none at that place.',
  solid: 'A hole there would not reach the lattice, as the wall behind it is too thick. Try another place.',
};

/** Without a pixel, in the middle of the picture. */
export function placeHole(pixel?: Pixel): Promise<boolean> {
  const [projection, gesture] = [useProjection.getState(), currentGesture()];
  const { width, height } = projection.size;
  const ray = rayThrough(projection, ...(pixel ?? [width / 2, height / 2]));
  return announce(
    whenSettled(async (design) => {
      const hole = await solidWorker.holeAt(...ray, nextHoleDiameter(design), currentSection());
      return typeof hole === 'string' ? REASONS[hole] : tryEdit((now) => addHole(now, hole), gesture);
    }),
  );
}
