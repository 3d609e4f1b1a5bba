import { expect, test } from 'vitest';
import { IMPORT_EXTENSIONS } from '../../app/state/dialogs.ts';
import { READ_EXTENSIONS } from '../../src/formats/readers.ts';

test('the app offers every kind of file that has a reader', () => {
  expect(['.json', ...IMPORT_EXTENSIONS].sort()).toEqual([...READ_EXTENSIONS].sort());
});
