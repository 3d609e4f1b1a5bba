/** The last words of `npm test`, so that a pass is not taken for more than it was. */
import { explainMissing, missingAmong, PROGRAMS } from './programs.js';

const missing = missingAmong(Object.keys(PROGRAMS));
if (missing.length > 0) console.warn(`Some tests were skipped.\n${missing.map(explainMissing).join('\n')}`);
