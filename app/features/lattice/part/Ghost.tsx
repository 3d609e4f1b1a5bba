/** The part as glass: clear where it faces the eye and denser at its outline, with a line along each sharp edge. */
import { Line } from '@react-three/drei';
import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Mesh,
  PerspectiveCamera,
  ShaderMaterial,
  type Group,
} from 'three';
import type { Part } from '../../../../src/design/design.ts';
import { partBox, partMesh } from '../../../../src/lattice/part/shape.ts';
import { cross, dot, length, perAxis, subtract, type Vec3 } from '../../../../src/math/vector.ts';
import { useView } from '../../../state/view.ts';

const COLORS = { light: '#3757d5', dark: '#8ba3ff' };
const SHARP_COSINE = Math.cos(Math.PI / 6);
/** Finding the edges of more would hold up the page. */
const MOST_OUTLINED_TRIANGLES = 100_000;

const vertexShader = `
varying vec3 seen;
void main() {
  seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
  gl_Position = projectionMatrix * vec4(seen, 1.0);
}`;

const fragmentShader = `
uniform vec3 color;
varying vec3 seen;
void main() {
  vec3 normal = normalize(cross(normalize(dFdx(seen)), normalize(dFdy(seen))));
  float slant = 1.0 - abs(isOrthographic ? normal.z : dot(normal, normalize(seen)));
  gl_FragColor = vec4(color, 0.035 + 0.2 * slant * slant * slant);
  #include <colorspace_fragment>
}`;

/** Two points for each. */
function sharpEdges(vertices: Float32Array, triangles: Uint32Array): Vec3[] {
  const point = (index: number) => perAxis((axis) => vertices[3 * index + axis]);
  const normals = new Map<number, Vec3>();
  const ends: Vec3[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => point(triangles[at + corner]));
    const normal = cross(subtract(b, a), subtract(c, a));
    for (let side = 0; side < 3; side++) {
      const [from, to] = [triangles[at + side], triangles[at + ((side + 1) % 3)]];
      const key = Math.min(from, to) * vertices.length + Math.max(from, to);
      const other = normals.get(key);
      if (!other) normals.set(key, normal);
      else if (dot(normal, other) < SHARP_COSINE * length(normal) * length(other))
        ends.push(point(from), point(to));
    }
  }
  return ends;
}

/** Measured from the part's own corner, since single precision would blur one that is far from the origin. */
function shapeOf(part: Part) {
  const [mesh, { min: corner }] = [partMesh(part), partBox(part)];
  const vertices = new Float32Array(mesh.vertices.length).map((_, at) => mesh.vertices[at] - corner[at % 3]);
  const triangles = new Uint32Array(mesh.triangles);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(vertices, 3))
    .setIndex(new BufferAttribute(triangles, 1));
  return {
    corner,
    geometry,
    edges: triangles.length / 3 > MOST_OUTLINED_TRIANGLES ? [] : sharpEdges(vertices, triangles),
  };
}

/** Of the distance from the camera, or of the height of an orthographic view. */
const DEPTH_GAP = 0.004;

/**
 * Moves its children along the lines of sight, which changes their depth and nothing else. A flush cut lies right on the
 * part, so the glass goes behind it (1) and the edges in front (−1).
 */
function InDepth({ way, children }: { way: 1 | -1; children: ReactNode }) {
  const group = useRef<Group>(null);
  useFrame(({ camera }) => {
    if (!group.current) return;
    const { position, scale } = group.current;
    const gap = way * DEPTH_GAP;
    scale.setScalar(camera instanceof PerspectiveCamera ? 1 + gap : 1);
    if (camera instanceof PerspectiveCamera) position.copy(camera.position).multiplyScalar(-gap);
    else
      camera.getWorldDirection(position).multiplyScalar((gap * (camera.top - camera.bottom)) / camera.zoom);
  });
  return <group ref={group}>{children}</group>;
}

export default function Ghost({ part }: { part: Part }) {
  const color = COLORS[useView((view) => view.theme)];
  const invalidate = useThree((state) => state.invalidate);
  const { corner, geometry, edges } = useMemo(() => shapeOf(part), [part]);
  const glass = useMemo(() => {
    const uniforms = { color: { value: new Color(color) } };
    const look = { side: DoubleSide, forceSinglePass: true, transparent: true, depthWrite: false };
    return new Mesh(geometry, new ShaderMaterial({ vertexShader, fragmentShader, uniforms, ...look }));
  }, [geometry, color]);

  useEffect(
    () => () => {
      glass.geometry.dispose();
      glass.material.dispose();
      // Frames are drawn on demand, and taking the ghost away asks for none.
      invalidate();
    },
    [glass, invalidate],
  );

  return (
    <>
      <InDepth way={1}>
        <primitive object={glass} position={corner} />
      </InDepth>
      {edges.length > 0 && (
        <InDepth way={-1}>
          <Line
            position={corner}
            points={edges}
            segments
            color={color}
            lineWidth={1}
            transparent
            opacity={0.7}
            depthWrite={false}
          />
        </InDepth>
      )}
    </>
  );
}
