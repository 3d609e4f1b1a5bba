import { useThree } from '@react-three/fiber';
import { useEffect, useImperativeHandle, useLayoutEffect, useMemo, type Ref } from 'react';
import { Vector3 } from 'three';
import type { Look } from '../../src/render/look.ts';
import type { PackedSolid } from '../../src/render/pack.ts';
import type { ScreenshotOptions } from '../../src/render/screenshot.ts';
import { SurfaceRenderer } from '../../src/render/surface-renderer.ts';
import { endWaitForPicture } from '../state/first-picture.ts';
import { watchContext } from './recovery.ts';

export interface SurfaceHandle {
  /** An anti-aliased PNG of the current view, without highlights or gizmos. */
  screenshot(options?: ScreenshotOptions): Promise<Blob>;
}

interface SurfaceProps {
  solid: PackedSolid;
  look: Look;
  /** From 0 to 1. */
  quality: number;
  ref?: Ref<SurfaceHandle>;
}

/** The backdrop and the lattice, seen by the canvas's default camera. */
export function Surface({ solid, look, quality, ref }: SurfaceProps) {
  const gl = useThree((state) => state.gl);
  const getState = useThree((state) => state.get);

  const surface = useMemo(
    () =>
      new SurfaceRenderer(gl, {
        requestFrame: () => getState().invalidate(),
        onBusy(busy) {
          gl.domElement.setAttribute('aria-busy', String(busy));
          // After the frame that is being drawn.
          window.setTimeout(endWaitForPicture);
        },
        target() {
          const { controls } = getState();
          const target = controls && 'target' in controls ? controls.target : undefined;
          return target instanceof Vector3 ? target.toArray() : undefined;
        },
      }),
    [gl, getState],
  );

  useLayoutEffect(() => surface.show(solid, look, quality), [surface, solid, look, quality]);

  useEffect(() => {
    const stopWatching = watchContext(gl.getContext(), () => surface.redraw());
    return () => {
      stopWatching();
      surface.dispose();
    };
  }, [gl, surface]);

  useImperativeHandle(
    ref,
    () => ({ screenshot: (options) => surface.screenshot(getState().camera, options) }),
    [surface, getState],
  );

  return <primitive object={surface.mesh} />;
}
