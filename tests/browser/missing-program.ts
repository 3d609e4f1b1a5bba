/** Stands in for all the tests of a project that lacks a program: skipped with the reason, or in CI a failure. */
import { reasonToSkip } from '../../scripts/programs.js';
import { test } from '../support/browser-test.ts';

test('all tests of this project, as a program is missing', ({ programs }) =>
  test.skip(true, reasonToSkip(...programs)));
