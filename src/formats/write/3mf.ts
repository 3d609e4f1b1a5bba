/** 3MF with one triangle mesh. */
import { estimateMesh, meshSolid } from '../../mesh/mesh.ts';
import type { IndexedMesh } from '../../mesh/types.ts';
import type { Solid } from '../../solid/solid.ts';
import { LIMITED, MESH_END, meshStart, modelEnd, modelStart, pack3mf } from './3mf-package.ts';
import { checkEstimate, checkSize, stages } from './mesh-files.ts';
import type { Estimate, WriteOptions } from './writer.ts';

/** Nine digits bring back the same float32. */
const coordinate = (value: number): number => Number(value.toPrecision(9));

function* modelXml(mesh: IndexedMesh, name: string | undefined, advance: (amount: number) => void) {
  yield modelStart(name) + meshStart(1, name);
  for (const v of mesh.vertices()) {
    let text = '';
    for (let i = 0; i < v.length; i += 3)
      text += `<vertex x="${coordinate(v[i])}" y="${coordinate(v[i + 1])}" z="${coordinate(v[i + 2])}"/>\n`;
    yield text;
    advance(v.length / 3);
  }
  yield '</vertices>\n<triangles>\n';
  for (const t of mesh.triangles()) {
    let text = '';
    for (let i = 0; i < t.length; i += 3)
      text += `<triangle v1="${t[i]}" v2="${t[i + 1]}" v3="${t[i + 2]}"/>\n`;
    yield text;
    advance(t.length / 3);
  }
  yield `</triangles>\n${MESH_END}${modelEnd(1)}`;
}

/** Roughly, before compression. */
const xmlBytes = ({
  vertexCount,
  triangleCount,
}: Pick<IndexedMesh, 'vertexCount' | 'triangleCount'>): number =>
  55 * vertexCount + (30 + 3 * String(vertexCount).length) * triangleCount;

/** What compression leaves of a lattice's XML. */
const COMPRESSED = 0.21;

export async function estimate(solid: Solid, { tolerance }: WriteOptions): Promise<Estimate> {
  const counts = await estimateMesh(solid, tolerance);
  const bytes = Math.round(COMPRESSED * xmlBytes(counts));
  return { bytes, exactBytes: false, triangles: counts.triangleCount, exactTriangles: counts.exact };
}

export async function* write(solid: Solid, options: WriteOptions): AsyncIterable<Uint8Array> {
  const { meshing, writing } = stages(options);
  await checkEstimate(LIMITED, solid, options, xmlBytes);
  const mesh = await meshSolid(solid, meshing);
  checkSize(LIMITED, xmlBytes(mesh));
  const advance = writing(mesh.vertexCount + mesh.triangleCount);
  yield* pack3mf(modelXml(mesh, solid.design.name, advance));
}
