import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DesignError } from '../../src/design/errors.ts';
import { MAX_BEAMS } from '../../src/design/limits.ts';
import { checkDesign } from '../../src/design/check.ts';
import { parseDesign, serializeDesign } from '../../src/design/parse.ts';
import { elbow, tiling } from './designs.ts';

/** A copy of the design with the field at a path like `lattice.hubs[2].radius` set. */
function withField(design, field, value) {
  const copy = structuredClone(design);
  const steps = field.match(/[\w$]+/g);
  steps.slice(0, -1).reduce((parent, step) => parent[step], copy)[steps.at(-1)] = value;
  return copy;
}

function faultOf(design) {
  try {
    checkDesign(design);
  } catch (error) {
    expect(error).toBeInstanceOf(DesignError);
    return error;
  }
  throw new Error('The design was accepted.');
}

const star = (valence) => ({
  ...elbow,
  lattice: {
    kind: 'graph',
    hubs: Array.from({ length: valence + 1 }, (_, id) => ({ id, center: [5 * id, id * id, 0], radius: 1 })),
    beams: Array.from({ length: valence }, (_, index) => ({ from: 0, to: index + 1 })),
  },
  fillets: { default: 'sharp' },
});

describe('a good design', () => {
  test.each([elbow, tiling])('survives saving and opening', (design) => {
    expect(parseDesign(serializeDesign(design))).toStrictEqual(design);
    expect(JSON.parse(serializeDesign(design))).toStrictEqual(design);
  });

  test('is saved with one entry to a line', () => {
    expect(serializeDesign(elbow).split('\n')).toEqual(
      expect.arrayContaining([
        '      { "id": "a", "center": [8, 0, 0], "radius": 1 },',
        '      { "from": "o", "to": "b", "midRadius": 0.8 }',
        '    "default": { "size": 0.6 },',
      ]),
    );
  });

  test('may be empty, and may leave out its pairs', () => {
    const lattice = { kind: 'graph', hubs: [], beams: [] };
    const design = checkDesign({ ...elbow, lattice, fillets: { default: 'sharp' } });
    expect(design.fillets).toStrictEqual({ default: 'sharp', pairs: [] });
    expect(parseDesign(serializeDesign(design))).toStrictEqual(design);
  });

  test('may use any letter case, "$schema", and null for an optional field', () => {
    const text = JSON.stringify({ $schema: 'design.schema.json', name: null, ...tiling })
      .replace(/"\w+":/g, (key) => key.toUpperCase().replace('SCHEMA', 'schema'))
      .replace(/"(tiled|octet|mm|sharp)"/g, (word) => word.toUpperCase());
    expect(parseDesign(text)).toStrictEqual(tiling);
  });

  test('may number its hubs, and join 32 beams in one', () => {
    expect(checkDesign(star(32)).lattice.beams[31]).toStrictEqual({ from: '0', to: '32' });
  });

  test('may call its hubs anything', () => {
    const id = fc.oneof(
      fc.constantFrom('__proto__', 'constructor', '":{\\', '/*'),
      fc.string({ unit: 'binary', minLength: 1 }),
    );
    const property = fc.property(fc.uniqueArray(id, { minLength: 3, maxLength: 3 }), ([o, a, b]) => {
      const design = JSON.parse(
        JSON.stringify(elbow),
        (_, value) => new Map(Object.entries({ o, a, b })).get(value) ?? value,
      );
      expect(parseDesign(serializeDesign(design))).toStrictEqual(design);
      expect(parseDesign(`// comment\n${serializeDesign(design)}`)).toStrictEqual(design);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a bad design', () => {
  test.each([
    ['version', 2, 'is 2, but this release reads only version 1; open the file in a newer Quador'],
    ['version', undefined, 'is missing; it must be 1'],
    ['units', 'in', 'must be "mm", but is the text "in"'],
    ['units', undefined, 'is missing; it must be "mm"'],
    ['lattice', undefined, 'is missing; it must be an object with a kind'],
    ['lattice.kind', 'mesh', 'must be "graph" or "tiled" or "foam", but is the text "mesh"'],
    ['lattice.beams', undefined, 'is missing; it must be a list'],
    ['lattice.hubs[2].radius', -1, 'must be greater than 0, but is -1'],
    ['lattice.hubs[2].radius', '1,5', 'must be a number, but is the text "1,5"'],
    ['lattice.hubs[2].radius', Infinity, 'must be a number, but is Infinity'],
    ['lattice.hubs[2].radius', 1e-9, 'must be at least 0.000001 mm, but is 1e-9'],
    ['lattice.hubs[2].Radius', 1, 'is given twice, in different spellings', 'lattice.hubs[2].radius'],
    ['lattice.hubs[1].centre', [0, 0, 0], 'is not a known field; the fields here are id, center, radius'],
    ['lattice.hubs[1].center', [0, 0], 'must be a list of 3 numbers, but is a list of 2'],
    ['lattice.hubs[1].center', undefined, 'is missing; it must be a list of 3 numbers'],
    ['lattice.hubs[1].center[2]', 1e300, 'must be within ±1,000,000,000 mm, but is 1e+300'],
    ['lattice.hubs[1].id', '', 'must not be empty'],
    ['lattice.hubs[1].id', undefined, 'is missing; it must be text'],
    ['lattice.hubs[2].id', 'a', 'repeats the id "a" of lattice.hubs[1]', 'lattice.hubs[2]'],
    ['lattice.hubs[1].center', [0, 0, 0], 'the same centre', 'lattice.beams[0]'],
    ['lattice.hubs[1].radius', 9, 'one hub lies inside the other', 'lattice.beams[0]'],
    ['lattice.hubs[2].radius', 6, 'the mid radius is too small', 'lattice.beams[1].midRadius'],
    ['lattice.beams[0].to', 'c\n\u009b', 'no hub has the id "c\\n\\u009b"'],
    ['lattice.beams[0]', { from: 'a', to: 'a' }, 'joins the hub "a" to itself'],
    ['lattice.beams[2]', { from: 'a', to: 'o' }, 'repeats the beam between "a" and "o" of lattice.beams[0]'],
    [
      'fillets.default',
      'round',
      'must be "sharp", { "size": … }, { "radius": … } or { "beta": … }, but is the text "round"',
    ],
    [
      'fillets.default',
      { szie: 1 },
      'is not a known field; the fields here are size, grade, beta',
      'fillets.default.szie',
    ],
    [
      'fillets.default',
      { size: 1, beta: 1 },
      'must be "sharp", { "size": … }, { "radius": … } or { "beta": … }',
    ],
    [
      'fillets.default',
      { size: 1, radius: 1 },
      'must be "sharp", { "size": … }, { "radius": … } or { "beta": … }',
    ],
    ['fillets.default.size', 1.5, 'must be from 0 to 1, but is 1.5'],
    ['fillets.pairs[0].beta', 0, 'must be greater than 0, but is 0'],
    ['fillets.pairs[0].beta', undefined, 'is missing'],
    ['fillets.pairs[0].hub', 'c', 'no hub has the id "c"'],
    ['fillets.pairs[0].toward[1]', 'c', 'no beam joins "o" to "c"'],
    ['fillets.pairs[0].toward', ['a', 'a'], 'names "a" twice'],
    [
      'fillets.pairs[1]',
      { hub: 'o', toward: ['b', 'a'], beta: null },
      'repeats the pair of fillets.pairs[0]',
    ],
  ])('graph: %s = %j', (field, value, cause, blamed = field) => {
    const error = faultOf(withField(elbow, field, value));
    expect(error.cause).toContain(cause);
    expect(error.field).toBe(blamed);
    expect(error.message).toBe(`${blamed}: ${error.cause}`);
  });

  test.each([
    ['lattice.cell', 'gyroid', 'but is the text "gyroid"'],
    ['lattice.counts[0]', 2.5, 'must be a whole number'],
    ['lattice.counts[0]', 1001, 'must be from 1 to 1000'],
    ['lattice.counts', [1000, 1000, 9], 'makes 9,000,000 cells, and the limit is 8,000,000'],
    ['lattice.cellSize[1]', 0, 'must be greater than 0'],
    ['lattice.edits.changedHubs[1]', { id: 'a@0,0,0' }, 'repeats the id "a@0,0,0"'],
  ])('tiling: %s = %j', (field, value, cause) => {
    expect(faultOf(withField(tiling, field, value))).toMatchObject({
      field,
      cause: expect.stringContaining(cause),
    });
  });

  test('with too many beams, at a hub or in all', () => {
    expect(faultOf(star(33)).message).toBe('lattice.hubs[0]: 33 beams meet at "0", and the limit is 32');
    expect(faultOf(withField(elbow, 'lattice.beams', new Array(MAX_BEAMS + 1))).message).toBe(
      'lattice.beams: has 1,000,001 entries, and the limit is 1,000,000',
    );
  });

  test('with "__proto__" for a field', () => {
    for (const text of ['{ "__proto__": {} }', '{ "__proto__": {}, }']) {
      expect(() => parseDesign(text)).toThrow('__proto__: is not a known field');
    }
  });

  test('never fails with anything but a DesignError', () => {
    const fields = [
      'lattice',
      'lattice.hubs',
      'lattice.hubs[0]',
      'lattice.beams[0].to',
      'fillets',
      'fillets.default',
    ];
    const property = fc.property(fc.constantFrom(...fields), fc.jsonValue(), (field, value) => {
      faultOf(value);
      faultOf(withField(elbow, field, value === 'a' ? null : value));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
