/** Binary STL: a header of 80 bytes, a count, and 50 bytes to a triangle, all little-endian. */
import { estimateMesh, meshSolid } from '../../mesh/mesh.ts';
import type { Solid } from '../../solid/solid.ts';
import { stages } from './mesh-files.ts';
import { encode, plainName } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

const [TITLE_BYTES, HEADER_BYTES, FACET_BYTES] = [80, 84, 50];

const sizeOf = (triangles: number): number => HEADER_BYTES + FACET_BYTES * triangles;

export async function estimate(solid: Solid, { tolerance }: WriteOptions): Promise<Estimate> {
  const { triangleCount: triangles, exact } = await estimateMesh(solid, tolerance);
  return { bytes: sizeOf(triangles), exactBytes: exact, triangles, exactTriangles: exact };
}

/** The title never starts with the name: readers take a file that starts with "solid" for text. */
function header(name: string | undefined, triangles: number): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  bytes.set(encode(plainName(`Quador (mm) ${name ?? ''}`, TITLE_BYTES - 1)));
  new DataView(bytes.buffer).setUint32(TITLE_BYTES, triangles, true);
  return bytes;
}

function records(corners: Float32Array): Uint8Array {
  const view = new DataView(new ArrayBuffer((corners.length / 9) * FACET_BYTES));
  // prettier-ignore
  for (let i = 0, at = 0; i < corners.length; i += 9, at += FACET_BYTES) {
    const ux = corners[i + 3] - corners[i], uy = corners[i + 4] - corners[i + 1], uz = corners[i + 5] - corners[i + 2];
    const vx = corners[i + 6] - corners[i], vy = corners[i + 7] - corners[i + 1], vz = corners[i + 8] - corners[i + 2];
    const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
    view.setFloat32(at, nx / length, true);
    view.setFloat32(at + 4, ny / length, true);
    view.setFloat32(at + 8, nz / length, true);
    for (let j = 0; j < 9; j++) view.setFloat32(at + 12 + 4 * j, corners[i + j], true);
  }
  return new Uint8Array(view.buffer);
}

export async function* write(solid: Solid, options: WriteOptions): AsyncIterable<Uint8Array> {
  const { meshing, writing } = stages(options);
  const mesh = await meshSolid(solid, meshing);
  const advance = writing(9 * mesh.triangleCount);
  yield header(solid.design.name, mesh.triangleCount);
  for (const corners of mesh.facets()) {
    yield records(corners);
    advance(corners.length);
  }
}
