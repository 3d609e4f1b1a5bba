/** The import preview, as a scene of three. A sketch fits the unit ball, and the eye looks down the Z axis. */
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import * as THREE from 'three';
import type { Sketch } from '../../engine/workers/sketch.ts';
import { hasWebGL2 } from '../../ui/browser.ts';
import { ARROWS, FIRST_TURN, turned, type Turn } from '../../ui/turn.ts';

const COLOR = '#96ace2';
const FAULT_COLOR = '#ff4d42';
/** Bodies beside a lattice let it show through. */
const BODY_LOOK = { color: '#aeb4c0', transparent: true, opacity: 0.3, depthWrite: false };
/** More beams than this are a few pixels wide, and are drawn as lines alone. */
const MOST_ROUND_BEAMS = 10_000;
const SIDES = 10;
/** Half the height of the picture: the unit ball and a margin. */
const HALF_HEIGHT = 1.04;
const EYE_DISTANCE = 2;
const UP = new THREE.Vector3(0, 1, 0);

/** A ball at each hub, and for each beam a cylinder of its mean radius. */
function roundBeams({ points, hubCount, beams }: Sketch, color: string): THREE.Object3D[] {
  const material = new THREE.MeshLambertMaterial({ color });
  const balls = new THREE.InstancedMesh(new THREE.SphereGeometry(1, SIDES, SIDES / 2), material, hubCount);
  const rods = new THREE.InstancedMesh(
    new THREE.CylinderGeometry(1, 1, 1, SIDES, 1, true),
    material,
    beams.length / 2,
  );
  const centerOf = (hub: number) => new THREE.Vector3().fromArray(points, 4 * hub);
  const radiusOf = (hub: number) => points[4 * hub + 3];
  const place = new THREE.Object3D();
  for (let hub = 0; hub < balls.count; hub++) {
    place.scale.setScalar(radiusOf(hub));
    balls.setMatrixAt(hub, place.matrix.compose(centerOf(hub), place.quaternion, place.scale));
  }
  for (let beam = 0; beam < rods.count; beam++) {
    const [from, to] = beams.subarray(2 * beam, 2 * beam + 2);
    const [axis, radius] = [centerOf(to).sub(centerOf(from)), (radiusOf(from) + radiusOf(to)) / 2];
    place.scale.set(radius, axis.length(), radius);
    place.quaternion.setFromUnitVectors(UP, axis.normalize());
    rods.setMatrixAt(
      beam,
      place.matrix.compose(centerOf(from).lerp(centerOf(to), 0.5), place.quaternion, place.scale),
    );
  }
  return [balls, rods];
}

function objectsOf(sketch: Sketch, color: string): THREE.Object3D[] {
  const { points, beams, triangles, hubCount } = sketch;
  const position = new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(points, 4), 3, 0);
  const geometryOf = (indices: Uint32Array) =>
    new THREE.BufferGeometry()
      .setAttribute('position', position)
      .setIndex(new THREE.BufferAttribute(indices, 1));
  const look = hubCount > 0 ? BODY_LOOK : { color: COLOR };
  const meshes = new THREE.Mesh(
    geometryOf(triangles),
    new THREE.MeshLambertMaterial({ ...look, flatShading: true, side: THREE.DoubleSide }),
  );
  if (hubCount === 0) return [meshes];
  // The lines also keep a beam that is thinner than a pixel from breaking up.
  const lines = new THREE.LineSegments(geometryOf(beams), new THREE.LineBasicMaterial({ color }));
  return [meshes, lines, ...(beams.length / 2 > MOST_ROUND_BEAMS ? [] : roundBeams(sketch, color))];
}

/** `dispose` frees all that the graphics card holds of the sketch. */
function sketchPainter(sketch: Sketch, color: string, target: HTMLCanvasElement) {
  const { width, height } = target;
  const renderer = new THREE.WebGLRenderer({ alpha: true });
  renderer.setSize(width, height, false);
  const halfWidth = (HALF_HEIGHT * width) / height;
  const camera = new THREE.OrthographicCamera(
    -halfWidth,
    halfWidth,
    HALF_HEIGHT,
    -HALF_HEIGHT,
    0,
    2 * EYE_DISTANCE,
  );
  camera.position.z = EYE_DISTANCE;
  const light = new THREE.DirectionalLight('white', 2.6);
  light.position.set(-0.36, 0.48, 0.8);
  const model = new THREE.Group().add(...objectsOf(sketch, color));
  const scene = new THREE.Scene().add(model, light, new THREE.AmbientLight('white', 0.9));
  // What is further away is darker.
  scene.fog = new THREE.Fog('black', EYE_DISTANCE - 1, EYE_DISTANCE + 3);
  return {
    paint({ azimuth, elevation }: Turn) {
      model.rotation.set(elevation - Math.PI / 2, 0, -azimuth);
      renderer.render(scene, camera);
      const context = target.getContext('2d');
      context?.clearRect(0, 0, width, height);
      context?.drawImage(renderer.domElement, 0, 0);
    },
    dispose() {
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}

/** Twice the size on the page, which smooths the edges. */
const [WIDTH, HEIGHT] = [1000, 840];
const RADIANS_PER_PIXEL = 0.01;
const STEP = Math.PI / 12;

/** With `isFault`, the beams mark what is wrong with the mesh. */
export function SketchView({ sketch, isFault }: { sketch: Sketch; isFault: boolean }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef<ReturnType<typeof sketchPainter>>(null);
  const pointer = useRef([0, 0]);
  const [turn, setTurn] = useState(FIRST_TURN);
  const [canDraw] = useState(hasWebGL2);
  const turnBy = (right: number, down: number) => setTurn((before) => turned(before, right, down));

  useEffect(() => {
    painter.current = canvas.current && sketchPainter(sketch, isFault ? FAULT_COLOR : COLOR, canvas.current);
    return painter.current?.dispose;
  }, [sketch, isFault]);
  useEffect(() => painter.current?.paint(turn), [sketch, turn]);

  function follow({ clientX, clientY, currentTarget, pointerId }: PointerEvent) {
    const [x, y] = pointer.current;
    if (currentTarget.hasPointerCapture(pointerId))
      turnBy(RADIANS_PER_PIXEL * (clientX - x), RADIANS_PER_PIXEL * (clientY - y));
    pointer.current = [clientX, clientY];
  }

  function steer(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    turnBy(STEP * arrow[0], -STEP * arrow[1]);
  }

  if (!canDraw) return <p className="hint">The preview needs WebGL2.</p>;
  return (
    <canvas
      ref={canvas}
      width={WIDTH}
      height={HEIGHT}
      role="application"
      aria-label="A preview, without fillets. Arrow keys turn it."
      tabIndex={0}
      onPointerDown={(event) => {
        follow(event);
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={follow}
      onKeyDown={steer}
    />
  );
}
