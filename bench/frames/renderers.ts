/** Our tracer and its two peers. Each draws one lit sample of every pixel into the same target. */
import {
  CylinderGeometry,
  GLSL3,
  InstancedMesh,
  Matrix4,
  Quaternion,
  ShaderMaterial,
  Vector3,
  type Camera,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { add, multiply } from '../../src/math/vector.ts';
import { cellsIn, rangeSize } from '../../src/lattice/tiling.ts';
import type { PackedSolid } from '../../src/render/pack.ts';
import { Pass } from '../../src/render/pass.ts';
import { rectOf } from '../../src/render/rect.ts';
import { createGBuffer, Tracer } from '../../src/render/tracer.ts';
import { boundsOf, viewOf } from '../../src/render/view.ts';
import type { BeamItem, Layer } from '../../src/solid/layer.ts';
import { CELL, RADIUS } from './designs.ts';
import light from './light.glsl?raw';
import sphereTracing from './sphere-tracer.glsl?raw';

export interface Stage {
  readonly renderer: WebGLRenderer;
  readonly target: WebGLRenderTarget;
  readonly camera: Camera;
}

export type Draw = (options?: { isWarmUp: boolean }) => void;

const LIGHT_G_BUFFER = `
  uniform usampler2D surfaces;
  out vec4 color;
  void main() {
    uvec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
    color = surface.z == NOTHING ? vec4(0) : light(unpackDirection(surface.y));
  }`;

export function exact({ renderer, target, camera }: Stage, packed: PackedSolid): Draw {
  const tracer = new Tracer(renderer);
  const sampling = { width: target.width, height: target.height };
  const gBuffer = createGBuffer(target.width, target.height);
  const lighting = new Pass([light, LIGHT_G_BUFFER]).set({ surfaces: gBuffer.textures[0] });
  return () => {
    tracer.trace(packed, viewOf(camera, boundsOf(packed)), sampling, gBuffer);
    lighting.draw(renderer, target, rectOf(target));
  };
}

export function sphereTraced({ renderer, target, camera }: Stage, packed: PackedSolid, count: number): Draw {
  const constants = Object.entries({ CELL, RADIUS, BLEND: 0.6 * RADIUS }).map(
    ([name, value]) => `const float ${name} = float(${value});`,
  );
  const pass = new Pass([...constants, light, sphereTracing]).set({
    eye: camera.position,
    headings: viewOf(camera, boundsOf(packed)).headingMap,
    pixels: [target.width, target.height],
    side: count * CELL,
  });
  return () => pass.draw(renderer, target, rectOf(target));
}

/** A layer also lists the copies of a beam that reach in from other cells; this keeps one of each. */
function distinctBeams({ beams }: Layer): BeamItem[] {
  return [...new Map(beams.map((beam) => [beam.stub, beam])).values()];
}

export const beamCount = (layer: Layer): number =>
  distinctBeams(layer).reduce((sum, beam) => sum + rangeSize(beam), 0);

/** Open cylinders with back faces culled, and no spheres at the hubs: the least that a mesh could draw. */
export function instanced({ renderer, target, camera }: Stage, layer: Layer): Draw {
  const material = new ShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: `
      out vec3 outward;
      void main() {
        outward = mat3(instanceMatrix) * normal;
        gl_Position = projectionMatrix * (modelViewMatrix * (instanceMatrix * vec4(position, 1)));
      }`,
    fragmentShader: `${light} in vec3 outward; out vec4 color; void main() { color = light(outward); }`,
  });
  const cylinder = new CylinderGeometry(1, 1, 1, 24, 1, true).translate(0, 0.5, 0);
  const mesh = new InstancedMesh(cylinder, material, beamCount(layer));
  mesh.frustumCulled = false;
  let index = 0;
  for (const beam of distinctBeams(layer)) {
    const { direction, length, radius, farRadius } = beam.stub;
    const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...direction));
    const size = new Vector3((radius + farRadius) / 2, length, (radius + farRadius) / 2);
    const matrix = new Matrix4().compose(new Vector3(), turn, size);
    for (const cell of cellsIn(beam)) {
      matrix.setPosition(...add(add(layer.origin, beam.center), multiply(cell, layer.cellSize)));
      mesh.setMatrixAt(index++, matrix);
    }
  }
  return (options) => {
    // One instance is enough to upload them all.
    mesh.count = options?.isWarmUp ? 1 : index;
    renderer.setRenderTarget(target);
    renderer.render(mesh, camera);
  };
}
