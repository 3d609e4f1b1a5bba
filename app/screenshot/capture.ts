/** From the user's settings and the state of the page to a PNG. */
import { legendOf } from '../../src/render/legend.ts';
import { PLAIN, type Appearance } from '../../src/render/look.ts';
import { MAX_SIDE, type ScreenshotOptions } from '../../src/render/screenshot.ts';
import { download } from '../actions/download.ts';
import { useDisplay } from '../display/state.ts';
import { whenSettled } from '../state/document.ts';
import { useAlone, useModel } from '../state/model.ts';
import { showTask } from '../state/tasks.ts';
import { useView } from '../state/view.ts';
import { packPicture } from '../storage/picture.ts';
import type { Size } from '../viewport/camera-rig.ts';
import { surfaceRef } from '../viewport/handles.ts';
import { useRig } from '../viewport/pose.ts';
import { useProjection } from '../viewport/projection.ts';
import { solidWorker } from '../workers/solid.ts';
import { savedView } from './saved-view.ts';
import { samplesOf, useSettings, type Settings } from './settings.ts';
import { legendRoom, legendStamp, scaleBarStamp, type Sheet } from './stamps.ts';

/** The share of the picture that a fitted lattice's box spans. */
const FITTED = 0.92;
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

/** `longest` shrinks the picture and all that is on it, and keeps its framing. */
function draw(settings: Settings, options: ScreenshotOptions, longest = MAX_SIDE) {
  const [surface, onScreen] = [surfaceRef.current, useRig.getState().rig];
  const shown = useAlone.getState().alone ?? useModel.getState().model;
  if (!surface || !onScreen || !shown) throw new Error('There is no picture to save.');
  const { orthographic, theme } = useView.getState();
  const { background, framing } = settings;

  const full = settings.size ?? screenSize();
  const rig = onScreen.copyFor(full);
  if (framing === 'fit') {
    const { width, height } = full;
    const kept = settings.legend && hasLegend() ? legendRoom(full) : 0;
    rig.frame(shown.bounds, { width: FITTED * (width - kept), height: FITTED * height });
    rig.camera.setViewOffset(width, height, kept / 2, 0, width, height);
  }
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
    view: savedView(framing === 'fit' ? rig.pose : onScreen.pose),
  };
}

export const drawPreview = async (settings: Settings, longest: number, signal: AbortSignal): Promise<Blob> =>
  draw(settings, { signal, samples: Math.min(samplesOf(settings) ?? Infinity, PREVIEW_SAMPLES) }, longest)
    .png;

/** The design, its name and the view are those of the picture, whatever the user changes while it is drawn. */
export async function takePicture(settings: Settings, watch: Watch) {
  const { file, name, png, view } = await whenSettled(async () => {
    const file = settings.carriesDesign ? await solidWorker.designFile() : undefined;
    return { file, name: useModel.getState().model?.design.name ?? '', ...draw(settings, watch) };
  });
  const picture = file ? await packPicture(await png, { file, view }) : await png;
  watch.signal?.throwIfAborted();
  return { picture, name };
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
