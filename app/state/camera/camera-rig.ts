/** A perspective and an orthographic camera that show the same view, about one target. Z is up. */
import { createRef } from 'react';
import { MathUtils, OrthographicCamera, PerspectiveCamera, Vector3 } from 'three';
import { create } from 'zustand';
import { cornersOf, type Box } from '../../../src/math/box.ts';
import { clamp, distance, lerp, type Vec3 } from '../../../src/math/vector.ts';
import type { Size } from '../../../src/render/rect.ts';
import type { ScreenshotOptions } from '../../../src/render/screenshot.ts';
import { HOME_DIRECTION, type Ball, type Move } from '../view.ts';

const FIELD_OF_VIEW = 28;
/** Half the height of the perspective view, per unit of distance. */
const SPREAD = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
/** For a design with nothing in it, in millimetres. */
const EMPTY_HALF_HEIGHT = 10;
/** Straight above or below, a camera whose up is Z has no heading. It stays this many radians short. */
const POLE_GAP = 1e-4;

/** `from` as a unit vector, turned about Z and then raised. At a pole its heading is that of the front. */
function turned([x, y, z]: Vec3, around = 0, up = 0): Vector3 {
  const heading = (x === 0 && y === 0 ? -Math.PI / 2 : Math.atan2(y, x)) + around;
  const polar = clamp(Math.atan2(Math.hypot(x, y), z) - up, POLE_GAP, Math.PI - POLE_GAP);
  return new Vector3(
    Math.sin(polar) * Math.cos(heading),
    Math.sin(polar) * Math.sin(heading),
    Math.cos(polar),
  );
}

/** Where a camera stands, whatever its projection and the shape of its picture. */
export interface Pose {
  readonly target: Vec3;
  /** The direction from the target to the camera. */
  readonly from: Vec3;
  /** Half of what the view spans from top to bottom, at the target. */
  readonly halfHeight: number;
}

export class CameraRig {
  readonly target = new Vector3();
  private readonly perspective = new PerspectiveCamera(FIELD_OF_VIEW);
  /** Its frustum is one unit high at zoom 1. */
  private readonly orthographic = new OrthographicCamera();
  private readonly last = { position: new Vector3(), target: new Vector3() };
  private framed?: { subject: Box | Ball; halfHeight: number; target: Vector3 };
  private size: Size = { width: 1, height: 1 };
  private room = this.size;
  camera: PerspectiveCamera | OrthographicCamera = this.perspective;

  constructor() {
    for (const camera of [this.perspective, this.orthographic]) {
      camera.up.set(0, 0, 1);
      camera.position.set(...HOME_DIRECTION);
      camera.lookAt(this.target);
      // Keeps fiber from setting the frustum when the canvas is resized.
      Object.assign(camera, { manual: true });
    }
  }

  private get backward() {
    return new Vector3(0, 0, 1).applyQuaternion(this.camera.quaternion);
  }

  /** Half of what the view spans from top to bottom, at the target. */
  get halfHeight(): number {
    const { camera } = this;
    return camera === this.orthographic
      ? 0.5 / camera.zoom
      : SPREAD * camera.position.distanceTo(this.target);
  }

  get pose(): Pose {
    return { target: this.target.toArray(), from: this.backward.toArray(), halfHeight: this.halfHeight };
  }

  /** Half the view's height per unit of distance, and its axes: what it takes to fit a picture to the lattice. */
  get sight() {
    const axis = (x: number, y: number) =>
      new Vector3(x, y, 0).applyQuaternion(this.camera.quaternion).toArray();
    return { right: axis(1, 0), up: axis(0, 1), spread: this.camera === this.perspective ? SPREAD : 0 };
  }

  /** How far the camera stands from a ball that it frames, in the ball's radii. An orthographic one sees from afar. */
  get standOff(): number {
    return this.halfHeightFor(1, this.room) / this.sight.spread;
  }

  private halfHeightFor(radius: number, room: Size): number {
    return (radius * this.size.height) / Math.min(room.width, room.height);
  }

  setPose({ target, from, halfHeight }: Pose) {
    this.framed = undefined;
    this.target.set(...target);
    this.place(
      Math.hypot(from[0], from[1]) > 0 ? new Vector3(...from).normalize() : turned(from),
      halfHeight,
    );
  }

  /**
   * A second rig, for a picture of another shape. It shows the view's whole height, and backs off if it would
   * lose some of the width that lies clear of the panels.
   */
  copyFor(size: Size): CameraRig {
    const { pose } = this;
    const clearAspect = Math.min(this.room.width, this.size.width) / this.size.height;
    const copy = new CameraRig();
    copy.resize(size, size);
    copy.setOrthographic(this.camera === this.orthographic);
    copy.setPose({
      ...pose,
      halfHeight: pose.halfHeight * Math.max(1, (clearAspect * size.height) / size.width),
    });
    return copy;
  }

  private place(backward: Vector3, halfHeight: number) {
    this.camera.position.copy(this.target).addScaledVector(backward, halfHeight / SPREAD);
    this.camera.lookAt(this.target);
    this.orthographic.zoom = 0.5 / halfHeight;
    this.refresh();
  }

  private refresh() {
    const aspect = this.size.width / this.size.height;
    this.perspective.aspect = aspect;
    Object.assign(this.orthographic, { left: -aspect / 2, right: aspect / 2, top: 0.5, bottom: -0.5 });
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  /** What was framed stays so, as when a tablet is turned, unless the user has since panned or zoomed. */
  resize(size: Size, room: Size) {
    if (!(size.width > 0 && size.height > 0)) return;
    const { framed, halfHeight } = this;
    this.size = size;
    this.room = room;
    this.refresh();
    if (!framed) return;
    const moved = Math.abs(halfHeight - framed.halfHeight) + this.target.distanceTo(framed.target);
    if (moved < 1e-6 * halfHeight) this.frame(framed.subject, room);
  }

  /** Things at the target keep their size on the screen. */
  setOrthographic(orthographic: boolean) {
    const { backward, halfHeight } = this;
    this.camera = orthographic ? this.orthographic : this.perspective;
    this.place(backward, halfHeight);
  }

  move({ turn = [0, 0], shift = [0, 0], zoom = 1 }: Move) {
    const { backward, halfHeight } = this;
    this.target.addScaledVector(
      new Vector3(...shift, 0).applyQuaternion(this.camera.quaternion),
      2 * halfHeight,
    );
    this.place(turned(backward.toArray(), ...turn), halfHeight / zoom);
  }

  /** Comes as close as leaves the subject within `room` pixels about the centre. Without `from`, it does not turn. */
  frame(subject: Box | Ball, room: Size, from?: Vec3) {
    const isBall = 'radius' in subject;
    if (!isBall && !(distance(subject.min, subject.max) < Infinity)) return;
    if (from) this.place(turned(from), this.halfHeight);
    this.target.set(...(isBall ? subject.center : lerp(subject.min, subject.max, 0.5)));
    const halfHeight = isBall
      ? this.halfHeightFor(subject.radius, room)
      : this.halfHeightForBox(subject, room);
    this.place(this.backward, halfHeight || EMPTY_HALF_HEIGHT);
    this.framed = { subject, halfHeight: this.halfHeight, target: this.target.clone() };
  }

  private halfHeightForBox(box: Box, room: Size): number {
    const toView = this.camera.quaternion.clone().invert();
    const needs = cornersOf(box).map((corner) => {
      const { x, y, z } = new Vector3(...corner).sub(this.target).applyQuaternion(toView);
      const flat = this.size.height * Math.max(Math.abs(x) / room.width, Math.abs(y) / room.height);
      return this.camera === this.perspective ? flat + SPREAD * z : flat;
    });
    return Math.max(...needs);
  }

  /** The controls rebuild the pose in every frame, and its last digits wander. A still view must stay the same. */
  steady() {
    const { camera, last } = this;
    const noise = 1e-13 * (camera.position.length() + this.target.length());
    const isStill =
      camera.position.distanceTo(last.position) < noise && this.target.distanceTo(last.target) < noise;
    if (isStill) {
      camera.position.copy(last.position);
      this.target.copy(last.target);
    } else {
      last.position.copy(camera.position);
      last.target.copy(this.target);
    }
    camera.lookAt(this.target);
  }

  /** Puts the near and far planes round the model, whatever its scale. */
  enclose(bounds: Box) {
    const { camera } = this;
    // An empty design has no depth, and planes that coincide make no projection.
    const span = distance(bounds.min, bounds.max);
    const diameter = span === 0 ? EMPTY_HALF_HEIGHT : span;
    if (!(diameter < Infinity)) return;
    const depth = new Vector3(...lerp(bounds.min, bounds.max, 0.5))
      .sub(camera.position)
      .dot(this.backward.negate());
    const closest = camera === this.perspective ? 0.02 * camera.position.distanceTo(this.target) : -Infinity;
    camera.near = Math.max(depth - diameter, closest);
    camera.far = Math.max(depth + diameter, camera.near + diameter);
    camera.updateProjectionMatrix();
  }
}

// Lets pictures reach the surface and the camera from outside the canvas.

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
