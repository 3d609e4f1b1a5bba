import { describe, expect, test } from 'vitest';
import { explainRefusal, readNumber } from '../../app/ui/numbers.ts';
import { messageOf, sentenceOf } from '../../app/state/notices.ts';
import { problemInPageWords } from '../../app/engine/page-words.ts';
import { designForDensity } from '../../src/measure/density.ts';
import { parseNumber } from '../../src/cli/terminal.ts';
import { checkDesign } from '../../src/design/check.ts';
import { Solid } from '../../src/solid/solid.ts';

const TILED = { kind: 'tiled', cell: 'cubic', cellSize: [10, 10, 10], counts: [1, 1, 1], radius: 0.5 };
const FOAM = { kind: 'foam', extent: [20, 20, 20], spacing: 10, seed: 1, radius: 0.5 };
const PATH_OR_ID = /(lattice|fillets)\.\w|\[\d|@|>|"v\d/;

const solidOf = (lattice, fillets = { default: { size: 0.6 } }) =>
  new Solid(checkDesign({ version: 1, units: 'mm', lattice, fillets }));

function errorOf(lattice, fillets?) {
  try {
    solidOf(lattice, fillets);
  } catch (error) {
    return error;
  }
  throw new Error('The design was built.');
}

describe('a refusal', () => {
  test.each([
    [{ cellSize: [1e-9, 10, 10] }, /^Cell size X must be at least/],
    [{ counts: [1, 1, 0] }, /^Cell count Z must be from 1/],
    [{ counts: [1000, 1000, 1000] }, /^Cell count makes 1,000,000,000 cells/],
    [{ part: { kind: 'box', size: [1, 1e12, 1] } }, /^Part size Y must be at most/],
    [{ part: { kind: 'sphere', radius: 0.5 } }, /^The part is too small/],
    [{ wrap: { innerRadius: 10, angle: 360 } }, /^Cell count X must be at least/],
    [{ radiusGrade: { kind: 'axis', axis: 'x', to: 1e12 } }, /^The graded radius must be at most/],
    [{ edits: { changedHubs: [{ id: 'a@0,0,0', shift: [0, 1e12, 0] }] } }, /^A hub’s move along Y must/],
    [{ edits: { changedHubs: [{ id: 'a@0,0,0', radius: 50 }] } }, /^One hub lies inside the other/],
    [{ midRadius: 50 }, /^Mid-beam radius is too large for the cell: the beams would be 100 mm thick/],
  ])('of %j has the label in the page, and the path elsewhere', (change, expected) => {
    const error = errorOf({ ...TILED, ...change });
    expect(messageOf(error)).toMatch(expected);
    expect(messageOf(error)).not.toMatch(PATH_OR_ID);
    expect(sentenceOf(error)).toBe(`${error.field}: ${error.cause.replace(/\.$/, '')}.`);
  });

  test('of a radius far beyond the cell says what would fit', () => {
    expect(explainRefusal('Hub radius', 50, messageOf(errorOf({ ...TILED, radius: 50 })))).toBe(
      'Hub radius cannot be 50. It is too large for the cell: the beams would be 100 mm thick, in a cell of ' +
        '10 × 10 × 10 mm. Make them thinner, or the cell larger. Hubs stay apart below a radius of 5 mm.',
    );
    const overlaps = (radius) =>
      solidOf({ ...TILED, radius }, { default: 'sharp' })
        .problems()
        .some(({ kind }) => kind === 'overlapping-hubs');
    expect([overlaps(4.9), overlaps(5.1)]).toEqual([false, true]);
  });

  test('of a value out of range names its field once', () => {
    const cause = messageOf(errorOf({ ...FOAM, seed: 1e10 }));
    expect(explainRefusal('Seed', 1e10, cause)).toBe('Seed must be from 0 to 4,294,967,295.');
  });

  test('of a density is in percent', () => {
    const { design } = solidOf({ ...TILED, midRadius: 0.05 });
    const refusalOf = (target) => {
      try {
        return designForDensity(design, target);
      } catch (error) {
        return messageOf(error);
      }
    };
    expect(refusalOf(1)).toBe('Target density must be between 0% and 100%.');
    expect(refusalOf(1e-30)).toMatch(/^Target density is out of this lattice's reach; .* is [\d.e-]+%\.$/);
  });

  test('keeps the ids that the user chose, and a place in an imported file', () => {
    const hubs = ['left', 'right'].map((id) => ({ id, center: [0, 0, 0], radius: 1 }));
    const error = errorOf({ kind: 'graph', hubs, beams: [{ from: 'left', to: 'right' }] });
    expect(messageOf(error)).toMatch(/^Between "left" and "right", the two hubs/);
    expect(messageOf('node "v1": its radius is missing')).toBe('Node "v1": its radius is missing.');
  });
});

describe('a problem', () => {
  const inWords = (solid) => solid.problems().map((problem) => problemInPageWords(problem, solid).message);

  test('has the position and the stub numbers that the inspector shows', () => {
    const toward = ['a@0,0,0', 'a@1,1,0'];
    const solid = solidOf(TILED, { default: { size: 0.6 }, pairs: [{ hub: 'a@1,0,0', toward, beta: 0.1 }] });
    const { stubs } = solid.hub('a@1,0,0');
    const [one, two] = toward.map((id) => stubs.findIndex((stub) => stub.toward === id) + 1).sort();
    expect(inWords(solid).join().replaceAll('\u00a0', ' ')).toContain(
      `Hub (10, 0, 0), stubs ${one} and ${two},`,
    );
  });

  test.each([
    ['a filled part', { ...TILED, cell: 'bcc', radius: 1.8, part: { kind: 'sphere', radius: 13 } }],
    ['a foam', { ...FOAM, radius: 1.5 }],
    ['an edit of a hub that is gone', { ...TILED, edits: { removedHubs: ['a@5,0,0'] } }],
  ])('in %s names no generated id', (_, lattice) => {
    const solid = solidOf(lattice);
    expect(solid.problems().some(({ message }) => PATH_OR_ID.test(message))).toBe(true);
    expect(inWords(solid).filter((message) => PATH_OR_ID.test(message))).toEqual([]);
  });
});

describe('a typed number', () => {
  test.each([
    ['0,5', 0.5],
    ['0,125', 0.125],
    [',125', 0.125],
    ['−1,25', -1.25],
    ['1,2345', 1.2345],
    ['1234,567', 1234.567],
    ['1.000', 1],
    ['7,5 mm', 7.5],
  ])('%s is %d', (text, value) => expect(readNumber(text, { unit: 'mm' })).toBe(value));

  test.each([
    ['1,000', /could mean 1000 or 1\./],
    ['-12,500 mm', /could mean -12500 or -12\.5\./],
    ['1,000,000', /thousands/],
    ['1.000,5', /thousands/],
    ['1 000', /thousands/],
    ['1,2,3', /must be a number/],
  ])('%s is refused', (text, cause) => expect(readNumber(text, { unit: 'mm' })).toMatch(cause));

  test('on the command line has no comma', () => {
    for (const text of ['1,000', '0,5']) expect(() => parseNumber(text)).toThrow(/no comma/);
  });
});
