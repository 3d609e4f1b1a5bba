/** Lets pictures reach the surface and the camera from outside the canvas. */
import { create } from 'zustand';
import { createRef } from 'react';
import type { ScreenshotOptions } from '../../../src/render/screenshot.ts';
import type { CameraRig, Pose } from './camera-rig.ts';

export const useRig = create<{
  /** Missing where there is no WebGL2. */
  rig?: CameraRig;
  /** The camera takes this pose each time that it is set. */
  pose?: Pose;
}>(() => ({}));

export interface SurfaceHandle {
  /** An anti-aliased PNG of the current view, without highlights or gizmos. */
  screenshot(options?: ScreenshotOptions): Promise<Blob>;
}

/** Empty where there is no WebGL2. */
export const surfaceRef = createRef<SurfaceHandle>();
