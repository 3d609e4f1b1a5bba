import { expose, transfer } from 'comlink';
import { paint } from '../../features/import/paint.ts';
import type { Turn } from '../../ui/turn.ts';
import type { Sketch } from './sketch.ts';

let held: Sketch | undefined;

const api = {
  /** Without a sketch, paints the last one again. */
  paint(sketch: Sketch | undefined, turn: Turn, width: number, height: number) {
    held = sketch ?? held;
    const picture = held ? paint(held, turn, width, height) : new ImageData(width, height);
    return transfer(picture, [picture.data.buffer]);
  },
};

export type SketchApi = typeof api;

expose(api);
