/** STL, binary or ASCII. Its normals are ignored: the order of the corners says the same. */
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { MAX_PART_TRIANGLES } from '../../design/limits.ts';
import type { RawPart } from '../../lattice/import/raw.ts';
import { checkCount, counted, faultAt, linesOf, numberAt, plainText } from './plain-text.ts';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

function soup(vertices: ArrayLike<number>): RawPart {
  if (vertices.length === 0) throw new DesignError('', 'the file has no triangles');
  const triangles = new Uint32Array(vertices.length / 3).map((_, index) => index);
  return { vertices, triangles, notes: [] };
}

function readBinary(view: DataView, count: number): RawPart {
  if (count > MAX_PART_TRIANGLES)
    throw new DesignError(
      '',
      `the file has ${formatCount(count)} triangles, and the limit is ${formatCount(MAX_PART_TRIANGLES)}`,
    );
  const vertices = new Float32Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const corners = HEADER_BYTES + TRIANGLE_BYTES * triangle + 12;
    for (let k = 0; k < 9; k++) {
      const value = view.getFloat32(corners + 4 * k, true);
      if (!Number.isFinite(value))
        throw new DesignError(`triangle ${triangle + 1}`, `a coordinate is ${value}, not a finite number`);
      vertices[9 * triangle + k] = value;
    }
  }
  return soup(vertices);
}

function readAscii(text: string): RawPart {
  const vertices: number[] = [];
  /** Of the facet that is open. */
  let corners: number | undefined;
  let [isEnded, lastLine] = [false, 1];
  for (const [content, line] of linesOf(text)) {
    const words = content.trim().split(/\s+/);
    for (let k = 0; k < words.length && words[k] !== ''; k++) {
      const word = words[k].toLowerCase();
      [isEnded, lastLine] = [word === 'endsolid' || word === 'end', line];
      if (word === 'solid' || isEnded || word === 'color') break;
      if (word === 'facet' && corners === undefined) corners = 0;
      else if (word === 'normal') k += 3;
      else if (word === 'vertex' && corners !== undefined) {
        if (k + 3 >= words.length) throw faultAt(line, 'a vertex needs 3 coordinates');
        vertices.push(numberAt(words[++k], line), numberAt(words[++k], line), numberAt(words[++k], line));
        checkCount(vertices.length / 9, MAX_PART_TRIANGLES, 'triangles', line);
        corners++;
      } else if (word === 'endfacet') {
        if (corners !== 3) throw faultAt(line, `a facet needs 3 vertices, but has ${corners ?? 0}`);
        corners = undefined;
      } else if (word !== 'outer' && word !== 'loop' && word !== 'endloop')
        throw faultAt(line, `${quote(words[k])} does not belong here in an STL file`);
    }
  }
  if (corners !== undefined || !isEnded)
    throw faultAt(lastLine, 'the file is cut short: "endsolid" is missing');
  return soup(vertices);
}

/** Many binary files start with `solid` too, so it is the length that tells. */
export function readStl(bytes: Uint8Array): RawPart {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length < HEADER_BYTES ? undefined : view.getUint32(80, true);
  const held = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
  if (count === held) return readBinary(view, count);

  // A count so small has a zero byte, which no text has but UTF-16.
  const isWide = bytes[0] === 0xff || (bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0);
  const isBinary = count !== undefined && count <= MAX_PART_TRIANGLES && !isWide;
  if (!isBinary) {
    const { text } = plainText(bytes);
    if (/^\s*solid/i.test(text)) return readAscii(text);
    throw new DesignError(
      '',
      'this is not an STL file: it neither starts with "solid" nor has the length of a binary one',
    );
  }
  const promise = `its header promises ${counted(count, 'triangle')}`;
  if (held < count)
    throw new DesignError(`triangle ${Math.floor(held) + 1}`, `the file is cut short here; ${promise}`);
  // Padding, or a line end that some program added.
  if (held < count + 1) return readBinary(view, count);
  throw new DesignError(
    '',
    `the file has room for ${counted(Math.floor(held), 'triangle')}, but ${promise}; export it again`,
  );
}
