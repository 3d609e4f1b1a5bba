import { useThree, type RootState } from '@react-three/fiber';
import { useEffect, useImperativeHandle, useLayoutEffect, useMemo, type Ref } from 'react';
import { Vector3 } from 'three';
import type { Look } from '../../../src/render/look.ts';
import type { PackedSolid } from '../../../src/render/pack.ts';
import { SurfaceRenderer, type SurfaceHost } from '../../../src/render/surface-renderer.ts';
import type { SurfaceHandle } from '../../state/camera/pose.ts';
import { endWaitForPicture } from '../../state/first-picture.ts';
import { messageOf, warn } from '../../state/notices.ts';
import { showTask } from '../../state/tasks.ts';
import { useRecovery, watchContext } from './recovery.ts';

interface SurfaceProps {
  solid: PackedSolid;
  look: Look;
  /** From 0 to 1. */
  quality: number;
  ref?: Ref<SurfaceHandle>;
}

function hostOf(getState: () => RootState): SurfaceHost {
  let compiling: ReturnType<typeof showTask> | undefined;
  const setBusy = (busy: boolean) => getState().gl.domElement.setAttribute('aria-busy', String(busy));
  return {
    requestFrame: () => getState().invalidate(),
    target() {
      const { controls } = getState();
      const target = controls && 'target' in controls ? controls.target : undefined;
      return target instanceof Vector3 ? target.toArray() : undefined;
    },
    onBusy(busy) {
      setBusy(busy);
      getState().gl.domElement.dataset.drawn = '';
      // After the frame that is being drawn.
      window.setTimeout(endWaitForPicture);
    },
    onCompiling(isCompiling) {
      compiling?.end();
      compiling = isCompiling ? showTask('Compiling shaders') : undefined;
      if (isCompiling) setBusy(true);
    },
    onFailure(error, lost) {
      if (lost === 'picture') return useRecovery.setState({ refusal: messageOf(error) });
      warn({ topic: 'shadows', message: `${messageOf(error)} The lattice is drawn without shadows.` });
    },
  };
}

/** The backdrop and the lattice, seen by the canvas's default camera. */
export function Surface({ solid, look, quality, ref }: SurfaceProps) {
  const gl = useThree((state) => state.gl);
  const getState = useThree((state) => state.get);

  const surface = useMemo(() => new SurfaceRenderer(gl, hostOf(getState)), [gl, getState]);

  useLayoutEffect(() => surface.show(solid, look, quality), [surface, solid, look, quality]);

  useEffect(() => {
    const stopWatching = watchContext(gl.getContext(), surface);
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
