/** The ZIP archive round a 3MF model, compressed as it is written. */
import { Zip, ZipDeflate } from 'fflate';
import { CORE, MODEL_RELATIONSHIP } from '../3mf-names.ts';
import { checkSize } from './mesh-files.ts';
import { encode, escapeFor3mf, XML_DECLARATION } from './text.ts';

const MODEL = '3D/3dmodel.model';

const CONTENT_TYPES = `${XML_DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`;

const RELATIONSHIPS = `${XML_DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL}" Type="${MODEL_RELATIONSHIP}"/>
</Relationships>
`;

/** The limit of a plain ZIP archive holds before compression too. */
export const LIMITED = "3MF's XML";

/** From the start of a model to its first object. `attributes` go on the root element. */
export const modelStart = (name: string | undefined, attributes = ''): string => `${XML_DECLARATION}
<model unit="millimeter" xmlns="${CORE}"${attributes}>
${name ? `<metadata name="Title">${escapeFor3mf(name)}</metadata>\n` : ''}<metadata name="Application">Quador</metadata>
<resources>
`;

export const objectStart = (id: number, name: string | undefined): string =>
  `<object id="${id}" type="model"${name ? ` name="${escapeFor3mf(name)}"` : ''}>\n`;

/** Up to the first vertex. */
export const meshStart = (id: number, name: string | undefined): string =>
  `${objectStart(id, name)}<mesh>\n<vertices>\n`;

export const MESH_END = '</mesh>\n</object>\n';

/** The build places the object with this id. */
export const modelEnd = (id: number): string =>
  `</resources>\n<build><item objectid="${id}"/></build>\n</model>\n`;

export function* pack3mf(model: Iterable<string>): Iterable<Uint8Array> {
  const parts: [string, Iterable<string>][] = [
    ['[Content_Types].xml', [CONTENT_TYPES]],
    ['_rels/.rels', [RELATIONSHIPS]],
    [MODEL, model],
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
