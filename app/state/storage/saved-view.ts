/** The view as a picture carries it. The theme is left out: it is the reader's choice. */
import { MAX_LENGTH } from '../../../src/design/limits.ts';
import type { Vec3 } from '../../../src/math/vector.ts';
import type { Pose } from '../camera/camera-rig.ts';
import { useRig } from '../camera/pose.ts';
import { isolate } from '../isolation.ts';
import { useModel } from '../model.ts';
import { useView } from '../view.ts';
import { restoreDisplay, savedDisplay, type SavedDisplay } from './saved-display.ts';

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
