/** Binary glTF 2.0: one mesh, with the surface's exact normals. */
import { estimateMesh, meshSolid } from '../../mesh/mesh.ts';
import type { Box } from '../../math/box.ts';
import type { Solid } from '../../solid/solid.ts';
import { checkEstimate, checkSize, stages } from './mesh-files.ts';
import { encode } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

const [VERTEX_BYTES, TRIANGLE_BYTES] = [24, 12];
const [FLOAT, UNSIGNED_INT, ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [5126, 5125, 34962, 34963];
const [MAGIC, VERSION, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 2, 0x4e4f534a, 0x004e4942];

/** glTF is in metres with Y up. The node converts, so the vertices are not rounded a second time. */
const TO_GLTF = { rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2], scale: [0.001, 0.001, 0.001] };

function describe(name: string | undefined, vertices: number, triangles: number, { min, max }: Box): object {
  const [vertexBytes, indexBytes] = [VERTEX_BYTES * vertices, TRIANGLE_BYTES * triangles];
  const vectors = { bufferView: 0, componentType: FLOAT, type: 'VEC3', count: vertices };
  const grey = { baseColorFactor: [0.6, 0.62, 0.65, 1], metallicFactor: 0.2, roughnessFactor: 0.45 };
  return {
    asset: { version: '2.0', generator: 'Quador' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name, mesh: 0, ...TO_GLTF }],
    meshes: [{ name, primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: grey }],
    accessors: [
      { ...vectors, min, max },
      { ...vectors, byteOffset: VERTEX_BYTES / 2 },
      { bufferView: 1, componentType: UNSIGNED_INT, type: 'SCALAR', count: 3 * triangles },
    ],
    bufferViews: [
      { buffer: 0, byteLength: vertexBytes, byteStride: VERTEX_BYTES, target: ARRAY_BUFFER },
      { buffer: 0, byteOffset: vertexBytes, byteLength: indexBytes, target: ELEMENT_ARRAY_BUFFER },
    ],
    buffers: [{ byteLength: vertexBytes + indexBytes }],
  };
}

const binaryBytes = (vertices: number, triangles: number): number =>
  VERTEX_BYTES * vertices + TRIANGLE_BYTES * triangles;

/** Everything before the vertices. */
function header(description: object, binary: number): Uint8Array {
  const json = encode(JSON.stringify(description));
  const padded = 4 * Math.ceil(json.length / 4);
  const words = new Uint32Array(7 + padded / 4);
  const bytes = new Uint8Array(words.buffer).fill(0x20);
  words.set([MAGIC, VERSION, bytes.length + binary, padded, JSON_CHUNK]);
  bytes.set(json, 20);
  words.set([binary, BINARY_CHUNK], words.length - 2);
  return bytes;
}

/** About as long as `header` comes out. */
const HEADER_BYTES = 1024;

export async function estimate(solid: Solid, { tolerance }: WriteOptions): Promise<Estimate> {
  const { triangleCount: triangles, shadedVertexCount, exact } = await estimateMesh(solid, tolerance);
  const bytes = HEADER_BYTES + binaryBytes(shadedVertexCount, triangles);
  return { bytes, exactBytes: false, triangles, exactTriangles: exact };
}

export async function* write(solid: Solid, options: WriteOptions): AsyncIterable<Uint8Array> {
  const { meshing, writing } = stages(options);
  await checkEstimate('GLB', solid, options, (counts) =>
    binaryBytes(counts.shadedVertexCount, counts.triangleCount),
  );
  const mesh = await meshSolid(solid, meshing);
  const { shaded } = mesh;
  const { vertexCount, triangleCount } = shaded;
  const binary = binaryBytes(vertexCount, triangleCount);
  const start = header(describe(solid.design.name, vertexCount, triangleCount, mesh.bounds()), binary);
  checkSize('GLB', start.length + binary);
  const advance = writing(binary);
  yield start;
  for (const chunks of [shaded.vertices(), shaded.triangles()]) {
    for (const { buffer, byteOffset, byteLength } of chunks) {
      yield new Uint8Array(buffer, byteOffset, byteLength);
      advance(byteLength);
    }
  }
}
