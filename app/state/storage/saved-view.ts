/** The view as a picture carries it. The theme is left out: it is the reader's choice. */
import { MAX_LENGTH } from '../../../src/design/limits.ts';
import { normalize, type Vec3 } from '../../../src/math/vector.ts';
import { OVERLAYS } from '../../../src/render/look.ts';
import { useRig, type Pose } from '../camera/camera-rig.ts';
import { DEFAULT_DISPLAY, LIMITS, useDisplay, type Display } from '../display.ts';
import { isolate } from '../stand-ins.ts';
import { useModel } from '../model.ts';
import { useView } from '../view.ts';

type SavedDisplay = Display & { readonly colorByKind: boolean };

export const savedDisplay = (): SavedDisplay => ({
  ...useDisplay.getState(),
  colorByKind: useView.getState().colorByKind,
});

function directionIn(value: unknown): Vec3 | undefined {
  if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite)) return undefined;
  const [x, y, z] = value as number[];
  const size = Math.hypot(x, y, z);
  return size > 1e-100 && size < 1e100 ? normalize([x, y, z]) : undefined;
}

/** A setting that is missing, or that this release does not know, takes its default. */
export function restoreDisplay(saved: unknown): void {
  const fields: Partial<Record<string, unknown>> = typeof saved === 'object' ? { ...saved } : {};
  const among = <Key extends keyof Display>(key: Key, ...choices: Display[Key][]) =>
    choices.find((choice) => choice === fields[key]) ?? DEFAULT_DISPLAY[key];
  const within = <Key extends keyof typeof LIMITS>(key: Key) => {
    const [value, { min, max }] = [fields[key], LIMITS[key]];
    return typeof value === 'number' && value >= min && value <= max ? value : DEFAULT_DISPLAY[key];
  };
  useDisplay.setState({
    material: among('material', 'metal', 'matte'),
    shadows: among('shadows', true, false),
    overlay: among('overlay', ...OVERLAYS),
    stripes: within('stripes'),
    largestRadius: within('largestRadius'),
    buildDirection: directionIn(fields.buildDirection) ?? DEFAULT_DISPLAY.buildDirection,
    criticalAngle: within('criticalAngle'),
    cut: among('cut', true, false),
    cutNormal: directionIn(fields.cutNormal) ?? DEFAULT_DISPLAY.cutNormal,
    cutPosition: within('cutPosition'),
    sharp: among('sharp', true, false),
  });
  useView.setState({ colorByKind: fields.colorByKind === true });
}

/** No lattice is so large, and no view of one so wide or narrow. */
const FARTHEST = 1e6 * MAX_LENGTH;

interface SavedView {
  readonly camera: Pose;
  readonly orthographic: boolean;
  readonly isolated?: string;
  readonly display: SavedDisplay;
}

export function savedView(camera: Pose): SavedView {
  const { orthographic, isolated } = useView.getState();
  return { camera, orthographic, isolated, display: savedDisplay() };
}

const fieldsOf = (value: unknown): Partial<Record<string, unknown>> => Object(value);
const isLength = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) < FARTHEST;
const isPoint = (value: unknown): value is Vec3 =>
  Array.isArray(value) && value.length === 3 && value.every(isLength);

function poseIn(saved: unknown): Pose {
  const { target, from, halfHeight } = fieldsOf(saved);
  const isDirection = isPoint(from) && Math.hypot(...from) > 1 / FARTHEST;
  if (isPoint(target) && isDirection && isLength(halfHeight) && halfHeight > 1 / FARTHEST)
    return { target, from, halfHeight };
  throw new Error('The picture’s camera is not valid.');
}

/** For the design that has just been opened. */
export async function restoreView(saved: unknown) {
  const { camera, orthographic, isolated, display } = fieldsOf(saved);
  const pose = poseIn(camera);
  const work = useModel.getState().model?.work;
  const hub = typeof isolated === 'string' ? isolated : undefined;
  restoreDisplay(display);
  useView.setState({ orthographic: orthographic === true });
  await isolate(hub);
  if (useModel.getState().model?.work === work) useRig.setState({ pose });
}
