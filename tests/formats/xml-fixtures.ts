/** Small 3MF files, written by hand. */
import { crc32, deflateRawSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';

const ROOT = 'http://schemas.microsoft.com/3dmanufacturing';

export const model = (resources, build = '<item objectid="1"/>', attributes = '') =>
  `<model xmlns="${ROOT}/core/2015/02" xmlns:q="${ROOT}/beamlattice/2017/02" xmlns:o="${ROOT}/beamlattice/balls/2020/07" xmlns:far="${ROOT}/production/2015/06" ${attributes}>
<resources>${resources}</resources>
<build>${build}</build></model>`;

export const VERTICES =
  '<vertices><vertex x="0" y="0" z="0"/><vertex x="4" y="0" z="0"/><vertex x="0" y="3" z="0"/><vertex x="0" y="0" z="2"/></vertices>';

export const lattice = ({
  id = 1,
  settings = 'radius="0.5"',
  beams = '<q:beam v1="0" v2="1"/>',
  more = '',
} = {}) =>
  `<object id="${id}"><mesh>${VERTICES}<q:beamlattice ${settings}><q:beams>${beams}</q:beams>${more}</q:beamlattice></mesh></object>`;

/** Of volume 4. */
export const tetrahedron = (id = 1) =>
  `<object id="${id}"><mesh>${VERTICES}<triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="0" v2="3" v3="2"/><triangle v1="1" v2="2" v3="3"/></triangles></mesh></object>`;

export const group = (id, ...components) =>
  `<object id="${id}"><components>${components.map((text) => `<component ${text}/>`).join('')}</components></object>`;

export const relationships = (target) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Target="${target}" Type="${ROOT}/2013/01/3dmodel"/></Relationships>`;

export const zip = (parts, options = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, typeof part === 'string' ? strToU8(part) : part]),
    ),
    options,
  );

export const pack = (root, others = {}, options = {}) =>
  zip({ '3D/a.model': root, '_rels/.rels': relationships('/3D/a.model'), ...others }, options);

/** Little-endian fields, as pairs of a width and a value. */
const fields = (...pairs) =>
  Buffer.concat(
    pairs.map(([width, value]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, width)),
  );

/** One streamed entry whose sizes and offset stand only in ZIP64 fields. `size` may lie. */
export function zip64(text, size = Buffer.byteLength(text)) {
  const name = Buffer.from('3D/3dmodel.model');
  const [data, crc, wide] = [deflateRawSync(text), crc32(text), 0xffffffff];
  const common = fields([2, 45], [2, 8], [2, 8], [4, 0]);
  const entry = Buffer.concat([
    fields([4, 0x04034b50]),
    common,
    fields([4, 0], [8, 0], [2, name.length], [2, 0]),
    name,
    data,
    fields([4, 0x08074b50], [4, crc], [8, data.length], [8, size]),
  ]);
  const directory = Buffer.concat([
    fields([4, 0x02014b50], [2, 45]),
    common,
    fields([4, crc], [4, wide], [4, wide], [2, name.length], [2, 28], [2, 0], [8, 0], [4, wide]),
    name,
    fields([2, 1], [2, 24], [8, size], [8, data.length], [8, 0]),
  ]);
  return Buffer.concat([
    entry,
    directory,
    fields(
      [4, 0x06064b50],
      [8, 44],
      [2, 45],
      [2, 45],
      [8, 0],
      [8, 1],
      [8, 1],
      [8, directory.length],
      [8, entry.length],
    ),
    fields([4, 0x07064b50], [4, 0], [8, entry.length + directory.length], [4, 1]),
    fields([4, 0x06054b50], [4, 0], [4, wide], [4, wide], [4, wide], [2, 0]),
  ]);
}

export const countsOf = ({ notes }) => Object.fromEntries(notes.map(({ code, count }) => [code, count]));
