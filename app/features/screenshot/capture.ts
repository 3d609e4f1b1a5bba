/** From the user's settings and the state of the page to a PNG. */
import { clamp } from '../../../src/math/vector.ts';
import { legendOf, PLAIN, type Appearance } from '../../../src/render/look.ts';
import { MAX_SIDE, type ScreenshotOptions } from '../../../src/render/screenshot.ts';
import { solidWorker } from '../../engine/engine.ts';
import { packPicture } from '../../engine/picture-file.ts';
import { surfaceRef, useRig, type CameraRig, type Pose } from '../../state/camera/camera-rig.ts';
import type { Size } from '../../../src/render/rect.ts';
import { projectionOf, rayThrough, useProjection } from '../../state/camera/projection.ts';
import { currentSection, useDisplay } from '../../state/display.ts';
import { whenSettled } from '../../state/document.ts';
import { useMended, useModel, whenSolved } from '../../state/model.ts';
import { download, designFile } from '../../state/storage/save.ts';
import { savedView } from '../../state/storage/saved-view.ts';
import { showTask } from '../../state/notices.ts';
import { shownModel, useView } from '../../state/view.ts';
import { samplesOf, useSettings, type Settings } from './settings.ts';
import { legendRoom, legendStamp, scaleBarStamp, type Sheet } from './stamps.ts';

/** The share of the picture that a fitted lattice spans. */
const FITTED = 0.92;
/** Trimming leaves at least this share of each side, so that a thin lattice does not give a sliver. */
const LEAST_KEPT = 0.25;
/** So many rays across and down the scale bar tell whether it would cover the lattice. */
const [RAYS_ACROSS, RAYS_DOWN] = [16, 4];
const PREVIEW_SAMPLES = 4;

export type Watch = Pick<ScreenshotOptions, 'signal' | 'onProgress'>;

/** Scaled down, if need be, until its longer side is `longest`. */
export function within({ width, height }: Size, longest: number): Size {
  const scale = Math.min(1, longest / Math.max(width, height));
  return { width: Math.max(1, Math.round(scale * width)), height: Math.max(1, Math.round(scale * height)) };
}

/** The viewport's size in the display's own pixels. */
export function screenSize({ width, height } = useProjection.getState().size): Size {
  const density = Math.min(Math.max(window.devicePixelRatio, 1), 2);
  return within({ width: Math.floor(density * width), height: Math.floor(density * height) }, MAX_SIDE);
}

export const hasLegend = (): boolean =>
  legendOf({
    ...PLAIN,
    overlay: useDisplay.getState().overlay,
    colorByKind: useView.getState().colorByKind,
  }) !== undefined;

/** Where the camera of a picture stands, and how large the picture is. */
interface Shot {
  readonly rig: CameraRig;
  readonly size: Size;
  /** What the picture carries as its view. */
  readonly pose: Pose;
}

function rigOnScreen(): CameraRig {
  const { rig } = useRig.getState();
  if (!rig) throw new Error('There is no picture to save.');
  return rig;
}

const roomForLegend = (settings: Settings, size: Size) =>
  settings.legend && hasLegend() ? legendRoom(size) : 0;

/** It leaves `kept` pixels free at the right, and `foot` at the bottom. */
function fitTo(size: Size, kept: number, foot = 0) {
  const room = [(FITTED * (size.width - kept)) / size.height, FITTED * (1 - foot / size.height)] as const;
  return solidWorker.fit({ ...rigOnScreen().sight, room, section: currentSection() });
}

/** The size that was chosen, or else the screen's. A fitted lattice trims that to its own shape. */
export async function pictureSize(settings: Settings): Promise<Size> {
  const size = settings.size ?? screenSize();
  if (settings.size || settings.framing !== 'fit') return size;
  const kept = roomForLegend(settings, size);
  const fit = await fitTo(size, kept);
  if (!fit) return size;
  const [width, height] = fit.filled.map((share) => (share * size.height) / FITTED);
  // The legend needs its height, whatever the lattice's.
  const least = kept > 0 ? size.height : 0;
  const trimmed = (side: number, full: number) => Math.round(clamp(side, LEAST_KEPT * full, full));
  return { width: trimmed(width + kept, size.width), height: trimmed(Math.max(height, least), size.height) };
}

/** The height of the strip that the scale bar needs, or 0 if its corner is empty anyway. */
async function roomForScaleBar({ rig, size }: Shot): Promise<number> {
  const { x, y, image } = scaleBarStamp(
    { ...size, theme: 'light' },
    size.height / (2 * rig.halfHeight),
    false,
  );
  const projection = projectionOf(rig.camera, size);
  const shares = (count: number) => Array.from({ length: count }, (_, i) => i / (count - 1));
  const rays = shares(RAYS_ACROSS).flatMap((u) =>
    shares(RAYS_DOWN).map((v) => rayThrough(projection, x + u * image.width, y + v * image.height)),
  );
  const hits = await Promise.all(rays.map((ray) => solidWorker.hit(...ray, currentSection())));
  return hits.some(Boolean) ? size.height - y : 0;
}

async function fittedShot(size: Size, kept: number, foot: number): Promise<Shot> {
  const rig = rigOnScreen().copyFor(size);
  const fit = await fitTo(size, kept, foot);
  if (fit) rig.setPose({ ...rig.pose, target: fit.target, halfHeight: fit.halfHeight });
  rig.camera.setViewOffset(size.width, size.height, kept / 2, foot / 2, size.width, size.height);
  const shown = shownModel();
  if (shown) rig.enclose(shown.bounds);
  return { rig, size, pose: rig.pose };
}

async function planShot(settings: Settings): Promise<Shot> {
  const rig = rigOnScreen();
  if (settings.framing !== 'fit') {
    const size = settings.size ?? screenSize();
    return { rig: rig.copyFor(size), size, pose: rig.pose };
  }
  const size = await pictureSize(settings);
  const kept = roomForLegend(settings, size);
  const shot = await fittedShot(size, kept, 0);
  const foot = settings.scaleBar ? await roomForScaleBar(shot) : 0;
  return foot > 0 ? fittedShot(size, kept, foot) : shot;
}

/** `longest` shrinks the picture and all that is on it, and keeps its framing. */
function draw(
  settings: Settings,
  { rig, size: full, pose }: Shot,
  options: ScreenshotOptions,
  longest = MAX_SIDE,
) {
  const surface = surfaceRef.current;
  const shown = shownModel();
  if (!surface || !shown) throw new Error('There is no picture to save.');
  const { orthographic, theme } = useView.getState();
  const { background } = settings;
  rig.enclose(shown.bounds);

  const size = within(full, longest);
  const sheet: Sheet = { ...size, theme: background === 'theme' ? theme : 'light' };
  function stamps(look: Appearance) {
    const legend = settings.legend && legendOf(look);
    return [
      ...(settings.scaleBar ? [scaleBarStamp(sheet, size.height / (2 * rig.halfHeight), orthographic)] : []),
      ...(legend ? [legendStamp(sheet, legend)] : []),
    ];
  }
  const frame = { ...size, camera: rig.camera, target: rig.target.toArray() };
  return {
    png: surface.screenshot({ frame, background, stamps, samples: samplesOf(settings), ...options }),
    view: savedView(pose),
  };
}

export async function drawPreview(settings: Settings, longest: number, signal: AbortSignal): Promise<Blob> {
  const samples = Math.min(samplesOf(settings) ?? Infinity, PREVIEW_SAMPLES);
  return draw(settings, await planShot(settings), { signal, samples }, longest).png;
}

/** The design, its name and the view are those of the picture, whatever the user changes while it is drawn. */
export async function takePicture(settings: Settings, watch: Watch) {
  const { design, png, view } = await whenSettled(async () => {
    const shot = await planShot(settings);
    await whenSolved();
    const design = (useMended.getState().mended ?? useModel.getState().model)?.design;
    return { design, ...draw(settings, shot, watch) };
  });
  const pixels = await png;
  const picture =
    settings.carriesDesign && design
      ? await packPicture(pixels, { file: await designFile(design), view })
      : pixels;
  watch.signal?.throwIfAborted();
  return { picture, name: design?.name ?? '' };
}

export async function savePicture(settings: Settings, watch: Watch) {
  const { picture, name } = await takePicture(settings, watch);
  download(picture, 'png', name);
}

/** Browsers allow this only within the click, so the clipboard is handed a promise of the picture. */
export async function copyPicture(settings: Settings, watch: Watch) {
  if (!navigator.clipboard || typeof ClipboardItem === 'undefined')
    throw new Error('This browser lets only a page on https copy pictures. Save the PNG instead.');
  // Pasting makes a new PNG of the pixels alone.
  const picture = takePicture({ ...settings, carriesDesign: false }, watch).then(({ picture }) => picture);
  const copied = navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]).catch(() => {
    throw new Error('The browser did not allow copying. Keep this tab in front, or save the PNG instead.');
  });
  await Promise.all([picture, copied]);
}

/** The one click. */
export async function saveScreenshot() {
  const stop = new AbortController();
  const task = showTask('Drawing the picture', () => stop.abort());
  try {
    await savePicture(useSettings.getState(), { signal: stop.signal, onProgress: task.advance });
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    task.end();
  }
}
