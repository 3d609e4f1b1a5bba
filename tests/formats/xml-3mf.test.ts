import { describe, expect, test } from 'vitest';
import { DesignError } from '../../src/design/errors.ts';
import { read3mf } from '../../src/formats/read/3mf.ts';
import { cross, dot } from '../../src/math/vector.ts';
import {
  countsOf,
  group,
  lattice,
  model,
  pack,
  relationships,
  tetrahedron,
  zip,
  zip64,
} from './xml-fixtures.ts';

const read = (...parts) => read3mf(pack(model(...parts))).raw;
const PLAIN = model(lattice());
const clean = read3mf(pack(PLAIN));
const ends = ({ nodes, beams }) =>
  beams.map(({ from, to }) => [nodes[from].position, nodes[to].position].join(' to '));

describe('the archive', () => {
  test('gives a lattice with nothing to note', () => {
    expect(clean).toMatchObject({
      kind: 'lattice',
      raw: { unit: 1, notes: [], beams: [{ from: 0, to: 1, radii: [0.5, 0.5] }] },
    });
  });

  test.each([
    ['stored entries', pack(PLAIN, {}, { level: 0 })],
    ['a streamed ZIP64 entry', zip64(PLAIN)],
    [
      'an escaped target in another case',
      zip({
        '_rels/.rels': relationships('3d/my%20part.MODEL'),
        '3D/My part.model': PLAIN,
        '3D/3dmodel.model': 'a decoy',
      }),
    ],
    ['UTF-16', pack(Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${PLAIN}`, 'utf16le'))],
    [
      'foreign elements with our names',
      pack(model(lattice({ more: '<beams xmlns="urn:other"><q:beam v1="9" v2="9"/></beams>' }))),
    ],
  ])('may have %s', (_, bytes) => expect(read3mf(bytes)).toEqual(clean));

  test('is never misread when cut short or when a bit flips', () => {
    for (const level of [0, 6]) {
      const bytes = pack(PLAIN, {}, { level });
      for (let at = 0; at < bytes.length; at += 3) {
        expect(() => read3mf(bytes.subarray(0, at))).toThrow(DesignError);
        let result;
        try {
          result = read3mf(bytes.with(at, bytes[at] ^ 1));
        } catch (error) {
          expect(error).toBeInstanceOf(DesignError);
          continue;
        }
        expect(result).toEqual(clean);
      }
    }
  });
});

describe('beams', () => {
  test.each(Object.entries({ micron: 0.001, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }))(
    'may be in %s',
    (name, unit) => expect(read(lattice(), undefined, `unit="${name}"`).unit).toBe(unit),
  );

  test('take r1 from the lattice and r2 from r1', () => {
    const beams = ['', 'r1="2"', 'r1="2" r2="1"', 'r1="0" r2="1"', 'r1="0"']
      .map((radii) => `<q:beam v1="0" v2="1" ${radii}/>`)
      .join('');
    const raw = read(lattice({ beams }));
    expect(raw.beams.map(({ radii }) => radii?.join())).toEqual(['0.5,0.5', '2,2', '2,1', '1,1', undefined]);
    expect(countsOf(raw)).toEqual({ tapered: 1, 'pointed-ends': 1 });
  });

  test.each(['minlength', 'precision'])('below %s go, measured before the transform', (name) => {
    const beams = '<q:beam v1="0" v2="2"/><q:beam v1="0" v2="3"/>';
    const raw = read(
      lattice({ settings: `radius="1" ${name}="3 "`, beams }),
      '<item objectid="1" transform="2 0 0 0 2 0 0 0 2 0 0 0"/>',
    );
    expect(ends(raw)).toEqual(['0,0,0 to 0,6,0']);
    expect(countsOf(raw)).toEqual({ 'below-minlength': 1 });
  });

  test.each([
    ['o:ballmode="mixed" o:ballradius="2"', 'o', [3, undefined, 2], {}],
    ['ballmode="all" ballradius="2"', 'q', [3, 2, 2], {}],
    ['', 'o', [undefined, undefined, undefined], { 'unused-balls': 2 }],
  ])('have balls by %j', (settings, prefix, radii, counts) => {
    const more = `<${prefix}:balls><${prefix}:ball vindex="0" r="3"/><${prefix}:ball vindex="2"/></${prefix}:balls>`;
    const raw = read(
      lattice({
        settings: `radius="1" ${settings}`,
        beams: '<q:beam v1="0" v2="1"/><q:beam v1="0" v2="2"/>',
        more,
      }),
    );
    expect(raw.nodes.map(({ radius }) => radius)).toEqual([...radii, undefined]);
    expect(countsOf(raw)).toEqual(counts);
  });

  test('count flat caps in every copy', () => {
    const object = lattice({
      settings: 'radius="1" cap="butt"',
      beams: '<q:beam v1="0" v2="1" cap2="hemisphere"/>',
    });
    const raw = read(object + tetrahedron(3), '<item objectid="1"/>'.repeat(2));
    expect(countsOf(raw)).toEqual({ 'flat-caps': 2, 'unbuilt-objects': 1 });
  });

  // At y = 0.75 and z = 0.5 the tetrahedron reaches from x = 0 to 2.
  const clipped = (mode, cutter = tetrahedron(2)) => {
    const vertices = [-2, 6, 0.5, 1, 8].map((x) => `<vertex x="${x}" y="0.75" z="0.5"/>`).join('');
    const beams = '<q:beam v1="0" v2="1" r1="1" r2="9"/><q:beam v1="2" v2="3"/><q:beam v1="1" v2="4"/>';
    const object = lattice({ settings: `radius="1" ${mode} clippingmesh="2"`, beams });
    // The second lattice is not clipped, and lies in the way of any cut.
    return read(
      cutter + object.replace(/<vertex .*<\/vertices>/, `${vertices}</vertices>`) + lattice({ id: 3 }),
      '<item objectid="1"/><item objectid="3"/>',
    );
  };

  test.each([
    ['clippingmode="inside"', [0, 2, 3, 5, 0.5, 1, 1, 1]],
    ['clipping="outside"', [-2, 0, 1, 3, 2, 6, 5, 9, 6, 8, 1, 1]],
  ])('end on the mesh under %s, where no single cut is right', (mode, expected) => {
    const raw = clipped(mode);
    const found = raw.beams
      .slice(0, -1)
      .flatMap(({ from, to, radii }) => [raw.nodes[from].position[0], raw.nodes[to].position[0], ...radii]);
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 12)));
    expect(countsOf(raw)).toEqual({
      'clipped-differently': 1,
      'clipped-short': 1,
      'clipped-away': 1,
      clipping: 1,
      tapered: 1,
    });
  });

  test('are not cut by an open mesh, nor by one that is missing', () => {
    const raw = clipped('clipping="inside"', tetrahedron(2).replace(/<triangle [^>]*>/, ''));
    expect([raw.beams.length, countsOf(raw)]).toEqual([4, { unclipped: 3, tapered: 1 }]);
    expect(() => clipped('clipping="inside"', '')).toThrow('<beamlattice>: clippingmesh is 2, but no object');
  });

  test('are found in a displacement mesh', () => {
    const object = lattice()
      .replace(
        '<mesh>',
        '<displacementmesh xmlns="http://schemas.3mf.io/3dmanufacturing/displacement/2023/10">',
      )
      .replace('</mesh>', '</displacementmesh>');
    expect(read(object).beams).toEqual(clean.raw.beams);
    expect(countsOf(read(object))).toEqual({ displacement: 1 });
  });
});

describe('the build', () => {
  test('applies the inner transform first, to row vectors', () => {
    const raw = read(
      lattice() + group(2, 'objectid="1" transform="0 1 0 -1 0 0 0 0 1 1 0 0"'),
      '<item objectid="2" transform="-2 0 0 0 2 0 0 0 2 0 0 7"/>',
    );
    expect(ends(raw)).toEqual(['-2,0,7 to -2,8,7']);
    expect(raw).toMatchObject({ beams: [{ radii: [1, 1] }], notes: [] });
  });

  test.each([
    ['8 0 0 0 1 0 0 0 1', 1, { 'non-uniform-scale': 1 }],
    ['1 0 0 0.6 1 0 0 0 1', 0.5, { 'non-uniform-scale': 1 }],
    ['0.707107 0.707107 0 -0.707107 0.707107 0 0 0 1', 0.5, {}],
  ])('keeps beams round under %s', (matrix, radius, counts) => {
    const raw = read(lattice(), `<item objectid="1" transform="${matrix} 0 0 0"/>`);
    expect([raw.beams[0].radii, countsOf(raw)]).toEqual([[radius, radius], counts]);
  });

  test('reaches into a part with another unit and the same ids', () => {
    const root = model(group(1, 'objectid="1" far:path="/3D/b.model" transform="1 0 0 0 1 0 0 0 1 1 0 0"'));
    const { raw } = read3mf(pack(root, { '3D/b.model': model(lattice(), '', 'unit="centimeter"') }));
    expect([ends(raw), raw.beams[0].radii]).toEqual([['1,0,0 to 41,0,0'], [5, 5]]);
  });

  test('if empty, takes the objects that no other uses', () => {
    const objects =
      tetrahedron(3) +
      lattice({ settings: 'radius="1" representationmesh="3"' }) +
      group(2, 'objectid="1"', 'objectid="1"');
    const raw = read(objects, '');
    expect([raw.beams.length, countsOf(raw)]).toEqual([2, { 'empty-build': 1 }]);
  });

  test('of triangles alone is a part, right side out in a mirror', () => {
    const { kind, raw } = read3mf(
      pack(
        model(
          tetrahedron(),
          '<item objectid="1"/><item objectid="1" transform="-2 0 0 0 1 0 0 0 1 -5 0 0"/>',
        ),
      ),
    );
    let volume = 0;
    for (let i = 0; i < raw.triangles.length; i += 3) {
      const [a, b, c] = raw.triangles.slice(i, i + 3).map((v) => raw.vertices.slice(3 * v, 3 * v + 3));
      volume += dot(a, cross(b, c)) / 6;
    }
    expect(kind).toBe('part');
    expect(volume).toBeCloseTo(4 + 8, 12);
  });
});

describe('refusals', () => {
  const edited = (from, to) => pack(PLAIN.replace(from, to));
  const tower = (first, levels, copies) => {
    const groups = Array.from({ length: levels }, (_, i) =>
      group(i + 2, ...Array(copies).fill(`objectid="${i + 1}"`)),
    );
    return pack(model(first + groups.join(''), `<item objectid="${levels + 1}"/>`));
  };
  const across = (path) => model(group(1, `objectid="1" far:path="${path}"`));
  const huge = 'transform="1e200 0 0 0 1 0 0 0 1 0 0 0"';

  test.each([
    ['3D/a.model, line 2, <beam>: v2 is 4, but the vertices are numbered 0 to 3', edited('v2="1"', 'v2="4"')],
    ['line 2, <beam>: v2 is 0.5', edited('v2="1"', 'v2="0.5"')],
    ['line 2, <vertex>: x must be a finite number', edited('x="4"', 'x="NaN"')],
    ['with a decimal point', edited('x="4"', 'x="4,5"')],
    ['radius cannot be negative', edited('"0.5"', '"-1"')],
    ['line 1, <model>: unit must be one of', edited('<model', '<model unit="ell"')],
    ['its namespace must be', edited('2017/02', '2017/03')],
    ['line 3, <item>: this part has no object with the id 2', edited('objectid="1"', 'objectid="2"')],
    ['transform must be 12', edited('<item', '<item transform="1 0 0"')],
    ['flattens', edited('<item', '<item transform="1 0 0 1 0 0 0 0 1 0 0 0"')],
    ['too large', pack(model(lattice() + group(2, `objectid="1" ${huge}`), `<item objectid="2" ${huge}/>`))],
    ['another object has the id 1', pack(model(lattice() + lattice()))],
    ["shorter than the file's own minlength", edited('radius=', 'minlength="9" radius=')],
    ['no beams and no triangles', pack(model('', ''))],
    ['line 3: the file is cut short inside <model>', edited('</model>', '')],
    ['entities, which are never expanded', pack(`<!DOCTYPE model [<!ENTITY four "4">]>${PLAIN}`)],
    ['has no part', pack(across('/3D/b.model'))],
    ['object 1 contains itself', pack(model(group(1, 'objectid="2"') + group(2, 'objectid="1"'), ''))],
    [
      '3D/b.model, line 2, <component>: object 1 contains itself',
      pack(across('/3D/b.model'), { '3D/b.model': across('/3D/a.model') }),
    ],
    ['components are nested deeper than the limit of 64', tower(lattice(), 5000, 1)],
    ['elements are nested deeper than the limit of 64', edited('<mesh>', '<a>'.repeat(100))],
    ['limit of 1,000,000 beams', tower(lattice({ beams: '<q:beam v1="0" v2="1"/>'.repeat(20) }), 9, 10)],
    ['limit of 1,000,000 objects', tower(group(1), 40, 2)],
    ['unpacks to more than the limit of 256 MB', zip64(PLAIN, 5e9)],
    ['3D/3dmodel.model: the ZIP archive is cut short or damaged', zip64(PLAIN + ' '.repeat(1e6), 100)],
    ['not a 3MF file, which is a ZIP', Buffer.from(PLAIN)],
    ['names no 3D model', zip({ 'notes.txt': 'hello' })],
  ])('%s', (message, bytes) => {
    expect(() => read3mf(bytes)).toThrow(DesignError);
    expect(() => read3mf(bytes)).toThrow(message);
  });
});
