import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildSolid, parseDesign } from '../../src/index.ts';

test('the examples in the manual build without problems', () => {
  const examples = [...readFileSync('docs/design-file.md', 'utf8').matchAll(/```json\n(.*?)```/gs)];
  const solids = examples.map(([, text]) => buildSolid(parseDesign(text)));
  expect(solids.flatMap((solid) => solid.problems())).toEqual([]);
  expect(solids.map(({ hubCount }) => hubCount)).toEqual([
    3,
    4 ** 3 + 3 * 4 * 3 ** 2,
    3 ** 3 + 2 ** 3,
    3 ** 3 + 1,
  ]);
});
