/** Wavefront OBJ, and `.wire`, which is its `v` and `l` lines. Lines make a lattice; faces alone make a part. */
import { DesignError, formatCount, quote } from '../../design/errors.ts';
import { MAX_BEAMS, MAX_ENTRIES, MAX_PART_TRIANGLES } from '../../design/limits.ts';
import type { Note, RawBeam } from '../../lattice/import/raw.ts';
import { triangulate } from '../../lattice/import/triangulate.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { Geometry } from '../readers.ts';
import { checkCount, counted, faultAt, linesOf, numberAt, plainText } from './plain-text.ts';

/** Statements that say nothing of the shape. */
const HARMLESS = new Set(
  `o g s mg vt vn vp mtllib usemtl maplib usemap lod bevel c_interp d_interp shadow_obj trace_obj
   cstype deg bmat step parm trim hole scrv sp end con ctech stech curv2`.split(/\s+/),
);
const FREE_FORM = new Set(['curv', 'surf', 'p']);
const MAX_FACE_CORNERS = 1000;

interface Element {
  readonly line: number;
  /** From 0. They may point ahead, so they are checked at the end. */
  readonly indices: number[];
}

/** The words of each statement, without comments. A backslash continues a line. */
function* statementsOf(text: string): Generator<[words: string[], line: number]> {
  let pending = '';
  let last = 0;
  for (const [whole, line] of linesOf(text)) {
    const comment = whole.indexOf('#');
    const content = (comment < 0 ? whole : whole.slice(0, comment)).trim();
    last = line;
    if (content.endsWith('\\')) pending += `${content.slice(0, -1)} `;
    else if (pending !== '' || content !== '') {
      yield [(pending + content).trim().split(/\s+/), line];
      pending = '';
    }
  }
  if (pending !== '') throw faultAt(last, 'the file ends in the middle of a statement');
}

function readElement(words: string[], least: number, vertexCount: number, line: number): Element {
  if (words.length < least)
    throw faultAt(
      line,
      `a ${least === 2 ? 'line' : 'face'} needs ${least} vertices, but has ${words.length}`,
    );
  const indices = words.map((word) => {
    if (!/^[+-]?\d+(\/[+-]?\d*){0,2}$/.test(word))
      throw faultAt(line, `${quote(word)} is not a vertex index`);
    const index = parseInt(word, 10);
    if (index === 0) throw faultAt(line, 'there is no vertex 0; OBJ counts vertices from 1');
    if (index < -vertexCount)
      throw faultAt(
        line,
        `index ${index} reaches back past the first of ${formatCount(vertexCount)} vertices`,
      );
    return index < 0 ? vertexCount + index : index - 1;
  });
  return { line, indices };
}

function readStatements(text: string) {
  const positions: Vec3[] = [];
  const lines: Element[] = [];
  const faces: Element[] = [];
  let firstUnknown = '';
  const counts = { beams: 0, triangles: 0, freeForm: 0, unknown: 0, extras: 0 };
  let dimensions: number | undefined;
  for (const [[first, ...words], line] of statementsOf(text)) {
    const keyword = first.toLowerCase();
    if (keyword === 'v') {
      const given = Math.min(words.length, 3);
      // A flat file has two throughout. One short vertex among whole ones has lost a coordinate.
      dimensions ??= Math.max(given, 2);
      if (given !== dimensions)
        throw faultAt(
          line,
          `this vertex has ${counted(words.length, 'coordinate')}, where ${dimensions} are due`,
        );
      const [x, y, z = 0] = words.map((word) => numberAt(word, line));
      if (words.length > 3) counts.extras++;
      checkCount(positions.push([x, y, z]), MAX_ENTRIES, 'vertices', line);
    } else if (keyword === 'l') {
      lines.push(readElement(words, 2, positions.length, line));
      checkCount((counts.beams += words.length - 1), MAX_BEAMS, 'beams', line);
    } else if (keyword === 'f') {
      if (words.length > MAX_FACE_CORNERS)
        throw faultAt(line, `a face may have ${formatCount(MAX_FACE_CORNERS)} corners at most`);
      faces.push(readElement(words, 3, positions.length, line));
      checkCount((counts.triangles += words.length - 2), MAX_PART_TRIANGLES, 'triangles', line);
    } else if (FREE_FORM.has(keyword)) counts.freeForm++;
    else if (!HARMLESS.has(keyword)) {
      // Skipping a damaged vertex would shift every index after it.
      if (/^([vlf][^a-z]|[-+.\d])/.test(keyword) || isLostVertex(words))
        throw faultAt(line, `${quote(first)} is not an OBJ statement, such as "v 0 0 0" or "l 1 2"`);
      if (counts.unknown++ === 0) firstUnknown = `${quote(first)} on line ${line}`;
    }
  }
  return { positions, lines, faces, counts, firstUnknown };
}

const isLostVertex = (words: string[]): boolean =>
  words.length >= 2 && words.every((word) => /^[-+.\d]/.test(word));

export function readObj(bytes: Uint8Array): Geometry {
  const { text, notes } = plainText(bytes);
  const { positions, lines, faces, counts, firstUnknown } = readStatements(text);
  for (const { line, indices } of [...lines, ...faces]) {
    const index = indices.find((index) => index >= positions.length);
    if (index === undefined) continue;
    const has = counted(positions.length, 'vertex', 'vertices');
    throw faultAt(line, `there is no vertex ${index + 1}; the file has ${has}`);
  }
  if (lines.length + faces.length === 0) {
    const advice = counts.freeForm > 0 ? '; export its curves as polylines, or its surfaces as a mesh' : '';
    throw new DesignError('', `the file has neither lines ("l 1 2") nor faces ("f 1 2 3")${advice}`);
  }

  const leftOut = (code: string, count: number, what: string): Note[] =>
    count === 0 ? [] : [{ code, count, message: `Left out ${what}.` }];
  notes.push(
    ...leftOut(
      'free-form',
      counts.freeForm,
      counted(counts.freeForm, 'point, curve or surface', 'points, curves or surfaces'),
    ),
    ...leftOut(
      'unknown-lines',
      counts.unknown,
      `${counted(counts.unknown, 'unknown statement')}, starting with ${firstUnknown}`,
    ),
  );
  if (lines.length === 0) {
    const triangles = faces.flatMap(({ indices }) => triangulate(indices, positions));
    return {
      kind: 'part',
      raw: { vertices: positions.flat(), triangles, faces: faces.map(({ indices }) => indices), notes },
    };
  }
  notes.push(
    ...leftOut('faces', faces.length, `${counted(faces.length, 'face')} beside the lines`),
    ...leftOut(
      'vertex-extras',
      counts.extras,
      `the weight or colour of ${counted(counts.extras, 'vertex', 'vertices')}`,
    ),
  );
  const beams = lines.flatMap(({ indices }) =>
    indices.slice(1).map((to, k): RawBeam => ({ from: indices[k], to })),
  );
  return { kind: 'lattice', raw: { nodes: positions.map((position) => ({ position })), beams, notes } };
}
