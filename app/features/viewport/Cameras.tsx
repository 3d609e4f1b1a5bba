import { OrbitControls } from '@react-three/drei';
import { useFrame, useThree } from '@react-three/fiber';
import { useLayoutEffect, useRef, useState, type ComponentRef } from 'react';
import { distance } from '../../../src/math/vector.ts';
import { CameraRig, useRig } from '../../state/camera/camera-rig.ts';
import type { Size } from '../../../src/render/rect.ts';
import { publishCamera } from '../../state/camera/projection.ts';
import { useModel } from '../../state/model.ts';
import { useScale, useView } from '../../state/view.ts';

/** How far the view can zoom, as multiples of the model's diagonal. */
const CLOSEST = 1e-5;
const FARTHEST = 100;
/** In pixels: the height of the bars of tools over the top and the foot of the picture. */
const TOOLBAR_ROOM = 110;

/** The part of the canvas, symmetric about its centre, that no panel covers. */
function clearRoom(canvas: HTMLElement): Size {
  // The canvas itself takes its new size a moment after its frame does.
  const all = (canvas.closest('.viewport') ?? canvas).getBoundingClientRect();
  const clear = document.querySelector('.dock-middle')?.getBoundingClientRect() ?? all;
  const [x, y] = [all.left + all.width / 2, all.top + all.height / 2];
  return {
    width: Math.max(2 * Math.min(x - clear.left, clear.right - x), 0.25 * all.width),
    height: Math.max(2 * Math.min(y - clear.top, clear.bottom - y) - TOOLBAR_ROOM, 0.4 * all.height),
  };
}

/** Handles lie over the canvas, just where one points to zoom in. The wheel has to work through them. */
function passWheelTo(canvas: HTMLElement) {
  const viewport = canvas.closest<HTMLElement>('.viewport');
  const pass = (event: WheelEvent) => {
    if (event.target === canvas || event.defaultPrevented) return;
    event.preventDefault();
    canvas.dispatchEvent(new WheelEvent('wheel', event));
  };
  viewport?.addEventListener('wheel', pass, { passive: false });
  return () => viewport?.removeEventListener('wheel', pass);
}

export function Cameras() {
  const [rig] = useState(() => new CameraRig());
  const controls = useRef<ComponentRef<typeof OrbitControls>>(null);
  const { set, size, gl, invalidate, camera } = useThree();
  const orthographic = useView((view) => view.orthographic);
  const framing = useView((view) => view.framing);
  const pose = useRig((state) => state.pose);
  const bounds = useModel((state) => state.model?.bounds);
  const diagonal = (bounds && distance(bounds.min, bounds.max)) || 1;

  useLayoutEffect(() => {
    rig.resize(size, clearRoom(gl.domElement));
    invalidate();
  }, [rig, size, gl, invalidate]);

  useLayoutEffect(() => {
    rig.setOrthographic(orthographic);
    set({ camera: rig.camera });
    invalidate();
  }, [rig, orthographic, set, invalidate]);

  useLayoutEffect(() => {
    if (framing) rig.frame(framing.subject, clearRoom(gl.domElement), framing.from);
    controls.current?.target.copy(rig.target);
    invalidate();
  }, [rig, framing, gl, invalidate]);

  useLayoutEffect(() => {
    if (pose) rig.setPose(pose);
    controls.current?.target.copy(rig.target);
    invalidate();
  }, [rig, pose, invalidate]);

  useLayoutEffect(() => {
    useRig.setState({ rig });
    return () => useRig.setState({ rig: undefined, pose: undefined });
  }, [rig]);

  useLayoutEffect(
    () =>
      useView.subscribe(({ move }, before) => {
        if (!move || move === before.move) return;
        rig.move(move);
        controls.current?.target.copy(rig.target);
        invalidate();
      }),
    [rig, invalidate],
  );

  useLayoutEffect(() => passWheelTo(gl.domElement), [gl]);

  // After the controls have moved the camera (−1), and before the surface is drawn.
  useFrame(() => {
    rig.steady();
    if (bounds) rig.enclose(bounds);
    publishCamera(rig.camera, size);
    useScale.setState({ pixels: size.height / (2 * rig.halfHeight) });
  }, -0.5);

  if (camera !== rig.camera) return null;
  return (
    <OrbitControls
      ref={controls}
      makeDefault
      target={rig.target.toArray()}
      onChange={() => controls.current && rig.target.copy(controls.current.target)}
      enableDamping={false}
      zoomToCursor
      zoomSpeed={1.6}
      minDistance={CLOSEST * diagonal}
      maxDistance={FARTHEST * diagonal}
      minZoom={1 / (FARTHEST * diagonal)}
      maxZoom={1 / (CLOSEST * diagonal)}
    />
  );
}
