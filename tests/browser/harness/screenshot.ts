/** Screenshots with a chosen tile size, which the app does not offer, for tests/browser/screenshot.spec.ts. */
import { PerspectiveCamera, WebGLRenderer } from 'three';
import { parseDesign } from '../../../src/design/parse.ts';
import { PLAIN, type Appearance } from '../../../src/render/look.ts';
import { applyUpdate, packLayers } from '../../../src/render/pack.ts';
import { Painter } from '../../../src/render/painter.ts';
import { takeScreenshot, type ScreenshotOptions } from '../../../src/render/screenshot.ts';
import { boundsOf, viewOf } from '../../../src/render/view.ts';
import { Solid } from '../../../src/solid/solid.ts';

const renderer = new WebGLRenderer();
const painter = new Painter(renderer);
const size = { width: 90, height: 70 };
const camera = new PerspectiveCamera(28, size.width / size.height, 1, 200);
camera.up.set(0, 0, 1);
camera.position.set(-12, -30, 18);
camera.lookAt(5, 5, 5);
camera.updateMatrixWorld();

async function shoot(design: string, look: Partial<Appearance>, options: ScreenshotOptions) {
  const solid = applyUpdate(undefined, packLayers(new Solid(parseDesign(design)).layers));
  const shot = { solid, size, look: { ...PLAIN, ...look }, view: viewOf(camera, boundsOf(solid)) };
  const png = await takeScreenshot(renderer, painter, shot, 4, options);
  return [...new Uint8Array(await png.arrayBuffer())];
}

Object.assign(window, { shoot });
