import { useThree } from '@react-three/fiber';
import { useEffect, useImperativeHandle, useLayoutEffect, useMemo, type Ref } from 'react';
import { Vector3 } from 'three';
import type { Look } from '../../src/render/look.ts';
import type { PackedSolid } from '../../src/render/pack.ts';
import { SurfaceRenderer } from '../../src/render/surface-renderer.ts';

export interface SurfaceHandle {
  /** An anti-aliased PNG of the current view, without highlights or gizmos. */
  screenshot(): Promise<Blob>;
}

interface SurfaceProps {
  solid: PackedSolid;
  look: Look;
  ref?: Ref<SurfaceHandle>;
}

/** The backdrop and the lattice, seen by the canvas's default camera. */
export function Surface({ solid, look, ref }: SurfaceProps) {
  const gl = useThree((state) => state.gl);
  const getState = useThree((state) => state.get);

  const surface = useMemo(
    () =>
      new SurfaceRenderer(gl, {
        requestFrame: () => getState().invalidate(),
        target() {
          const { controls } = getState();
          const target = controls && 'target' in controls ? controls.target : undefined;
          return target instanceof Vector3 ? target.toArray() : undefined;
        },
      }),
    [gl, getState],
  );

  useLayoutEffect(() => surface.show(solid, look), [surface, solid, look]);

  useEffect(() => {
    const redraw = () => surface.redraw();
    gl.domElement.addEventListener('webglcontextrestored', redraw);
    return () => {
      gl.domElement.removeEventListener('webglcontextrestored', redraw);
      surface.dispose();
    };
  }, [gl, surface]);

  useImperativeHandle(ref, () => ({ screenshot: () => surface.screenshot(getState().camera) }), [
    surface,
    getState,
  ]);

  return <primitive object={surface.mesh} />;
}
