/** 3MF with one triangle mesh: a ZIP archive of XML parts, compressed as it is written. */
import { Zip, ZipDeflate } from 'fflate';
import { estimateMesh, meshSolid } from '../boundary/mesh/mesh.ts';
import type { IndexedMesh } from '../boundary/mesh/types.ts';
import type { LatticeSolid } from '../solid/solid.ts';
import { checkEstimate, checkSize, stages } from './mesh-files.ts';
import { encode, escapeXml, XML_DECLARATION } from './text.ts';
import type { Estimate, WriteOptions } from './writer.ts';

const MODEL = '3D/3dmodel.model';

const CONTENT_TYPES = `${XML_DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`;

const RELATIONSHIPS = `${XML_DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`;

/** Nine digits bring back the same float32. */
const coordinate = (value: number): number => Number(value.toPrecision(9));

function* modelXml(mesh: IndexedMesh, name: string | undefined, advance: (amount: number) => void) {
  const title = name && escapeXml(name);
  yield `${XML_DECLARATION}
<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
${title ? `<metadata name="Title">${title}</metadata>\n` : ''}<metadata name="Application">Quador</metadata>
<resources>
<object id="1" type="model"${title ? ` name="${title}"` : ''}>
<mesh>
<vertices>
`;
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
  yield '</triangles>\n</mesh>\n</object>\n</resources>\n<build><item objectid="1"/></build>\n</model>\n';
}

/** Roughly, before compression. */
const xmlBytes = ({
  vertexCount,
  triangleCount,
}: Pick<IndexedMesh, 'vertexCount' | 'triangleCount'>): number =>
  55 * vertexCount + (30 + 3 * String(vertexCount).length) * triangleCount;

/** What compression leaves of a lattice's XML. */
const COMPRESSED = 0.21;

/** The limit of a plain ZIP archive holds before compression too. */
const LIMITED = "3MF's XML";

export async function estimate(solid: LatticeSolid, { tolerance }: WriteOptions): Promise<Estimate> {
  const counts = await estimateMesh(solid, tolerance);
  const bytes = Math.round(COMPRESSED * xmlBytes(counts));
  return { bytes, exactBytes: false, triangles: counts.triangleCount, exactTriangles: counts.exact };
}

export async function* write(solid: LatticeSolid, options: WriteOptions): AsyncIterable<Uint8Array> {
  const { meshing, writing } = stages(options);
  await checkEstimate(LIMITED, solid, options, xmlBytes);
  const mesh = await meshSolid(solid, meshing);
  checkSize(LIMITED, xmlBytes(mesh));
  const advance = writing(mesh.vertexCount + mesh.triangleCount);
  const parts: [string, Iterable<string>][] = [
    ['[Content_Types].xml', [CONTENT_TYPES]],
    ['_rels/.rels', [RELATIONSHIPS]],
    [MODEL, modelXml(mesh, solid.design.name, advance)],
  ];

  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [path, texts] of parts) {
    const part = new ZipDeflate(path, { level: 3 });
    // With a fixed date, the same design gives the same file.
    part.mtime = new Date(2000, 0, 1);
    zip.add(part);
    let size = 0;
    for (const text of texts) {
      const bytes = encode(text);
      checkSize(LIMITED, (size += bytes.length));
      part.push(bytes);
      yield* ready.splice(0);
    }
    part.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}
