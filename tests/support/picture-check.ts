/**
 * Holds a saved PNG against `raycast`. The picture brings its own design and camera; it must have been saved in
 * perspective, coloured by kind, on a transparent background.
 */
import { decode } from 'fast-png';
import { unpackPicture } from '../../app/engine/picture-file.ts';
import { addScaled, angleBetween, cross, distance, normalize, scale } from '../../src/math/vector.ts';
import { buildSolid, parseDesign } from '../../src/index.ts';

/** The tangent of half the camera's field of view, which is 28°. */
const SPREAD = Math.tan((14 * Math.PI) / 180);
/** Neighbouring pixels are on one smooth face if their normals differ by less than this, in radians. */
const SMOOTH_ANGLE = 0.2;
/** On a smooth face, how far a channel may lie from the mean of its two neighbours, out of 255. */
const LARGEST_KINK = 24;
/** Offsets that cover a pixel and its neighbours, finely enough to find the thin tip of a fillet between two rays. */
const FINE = Array.from({ length: 19 }, (_, step) => step / 6 - 1.5);

/** Light changes a colour's brightness, but not which of its channels lead. */
const HAS_HUE = {
  fillet: (red, green, blue) => green > red + 10 && green >= blue - 5,
  corner: (red, green, blue) => blue > green + 10 && red > green,
  sphere: (red, green, blue) => blue > red + 10 && green >= red,
  beam: (red, green, blue) => Math.max(red, green, blue) - Math.min(red, green, blue) < 30,
};

/** What is seen at a point of the picture. Whole numbers are the middles of pixels. */
function sightOf(solid, { target, from, halfHeight }, width, height) {
  const forward = scale(normalize(from), -1);
  const eye = addScaled(target, forward, -halfHeight / SPREAD);
  const right = normalize(cross(forward, [0, 0, 1]));
  const up = cross(right, forward);
  return (x, y) => {
    const across = (SPREAD * (2 * x + 1 - width)) / height;
    const upward = (SPREAD * (height - 2 * y - 1)) / height;
    return solid.raycast(eye, normalize(addScaled(addScaled(forward, right, across), up, upward)));
  };
}

/**
 * Judges each pixel whose eight neighbours see the same as it does: nothing, or one smooth face. The rest lie on an
 * edge, where the picture blends. `judged` counts them by kind.
 */
export async function checkPicture(png: Uint8Array) {
  const { file, view } = await unpackPicture(new Uint8Array(png));
  const design = parseDesign(await file.text());
  const { width, height, data, channels } = decode(png);
  const seenAt = sightOf(buildSolid(design), view.camera, width, height);
  const hits = Array.from({ length: width * height }, (_, at) => seenAt(at % width, Math.floor(at / width)));
  const pixelSize = (2 * view.camera.halfHeight) / height;
  const colorAt = (pixel) => [...data.subarray(channels * pixel, channels * (pixel + 1))];
  const around = [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]);

  const isSameFace = (a, b) =>
    a && b
      ? a.kind === b.kind &&
        angleBetween(a.normal, b.normal) < SMOOTH_ANGLE &&
        distance(a.point, b.point) < 5 * pixelSize
      : a === b;

  function faultAt(pixel) {
    const [red, green, blue, alpha] = colorAt(pixel);
    if (!hits[pixel]) return alpha === 0 ? undefined : 'a speck';
    if (alpha !== 255) return 'a hole';
    if (!HAS_HUE[hits[pixel].kind](red, green, blue)) return 'a wrong colour';
    // Through a crack, another face of the same kind may show.
    const kink = (step) => Math.abs(green - (colorAt(pixel - step)[1] + colorAt(pixel + step)[1]) / 2);
    return Math.max(kink(1), kink(width)) > LARGEST_KINK ? 'a line' : undefined;
  }

  const judged = { nothing: 0, beam: 0, fillet: 0, corner: 0, sphere: 0 };
  const faults = [];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const pixel = x + width * y;
      if (!around.every((step) => isSameFace(hits[pixel], hits[pixel + step]))) continue;
      const kind = hits[pixel]?.kind ?? 'nothing';
      judged[kind]++;
      const fault = faultAt(pixel);
      const isOneFace = () =>
        FINE.every((dx) => FINE.every((dy) => isSameFace(hits[pixel], seenAt(x + dx, y + dy))));
      if (fault && isOneFace()) faults.push(`${fault} at ${x}, ${y}: ${kind} drawn as ${colorAt(pixel)}`);
    }
  }
  return { design, judged, faults };
}
