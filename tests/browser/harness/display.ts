/** Shades a design through an orthographic camera, and hands back the pixels. */
import { OrthographicCamera, Vector3, WebGLRenderer, WebGLRenderTarget } from 'three';
import { PLAIN } from '../../../src/render/look.ts';
import { applyUpdate, packLayers, packWalls } from '../../../src/render/pack.ts';
import { packMarks } from '../../../src/render/pack-marks.ts';
import { Painter } from '../../../src/render/painter.ts';
import { Picture } from '../../../src/render/picture.ts';
import { rectOf } from '../../../src/render/rect.ts';
import { loadWallShaders } from '../../../src/render/variants.ts';
import { boundsOf, viewOf } from '../../../src/render/view.ts';
import { Solid } from '../../../src/solid/solid.ts';

const renderer = new WebGLRenderer();
const painter = new Painter(renderer);
const picture = new Picture(renderer);

/** Premultiplied RGBA of a square `2 half` mm wide, in rows that run upward. */
async function shade({
  design,
  look,
  from,
  up = [0, 1, 0],
  at = [0, 0, 0],
  half,
  side,
  samples = 1,
  drawLimit = 1e6,
  marks = [],
  step = [1, 1, 1],
}) {
  const { layers, walls } = new Solid(design);
  const solid = applyUpdate(undefined, { ...packLayers(layers), walls: packWalls(walls) });
  if (walls) await loadWallShaders();
  const camera = new OrthographicCamera(-half, half, half, -half, 1, 200);
  camera.position.fromArray(from).setLength(100).add(new Vector3().fromArray(at));
  camera.up.fromArray(up);
  camera.lookAt(new Vector3().fromArray(at));
  camera.updateMatrixWorld();

  const size = { width: side, height: side };
  const view = viewOf(camera, boundsOf(solid), at);
  const shot = {
    solid,
    view,
    size,
    look: { ...PLAIN, shadows: false, marks: packMarks(marks, step), ...look },
    background: 'transparent',
  };
  painter.pixelsPerDraw = drawLimit;
  picture.begin(shot);
  for (let index = 0; index < samples; index++) painter.paint(picture, shot, index);
  const target = new WebGLRenderTarget(side, side);
  const pixels = new Uint8Array(4 * side * side);
  painter.present(picture, shot, size).draw(renderer, target, rectOf(size));
  renderer.readRenderTargetPixels(target, 0, 0, side, side, pixels);
  target.dispose();
  return pixels;
}

Object.assign(window, { shade });
