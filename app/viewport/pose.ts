/** Lets pictures read the camera, and put it back, from outside the canvas. */
import { create } from 'zustand';
import type { CameraRig, Pose } from './camera-rig.ts';

export const useRig = create<{
  /** Missing where there is no WebGL2. */
  rig?: CameraRig;
  /** The camera takes this pose each time that it is set. */
  pose?: Pose;
}>(() => ({}));
