/** `--mend` */
import type { Design } from '../design/design.ts';
import { formatCount } from '../design/errors.ts';
import { rounded } from '../design/lattice-edits.ts';
import type { Note } from '../lattice/import/raw.ts';
import { mend, type Mending } from '../measure/mend.ts';
import { progressLine } from './terminal.ts';

export type MendFigures = Pick<Mending, 'largestMove' | 'before' | 'after'>;

/** Rounded down, so that 100% means all. */
const percent = (share: number): string => `${Math.floor(1000 * share) / 10}%`;

function summaryOf({ largestMove, before, after }: MendFigures): string {
  const change = 100 * (after.volume / before.volume - 1);
  return (
    `Mended: largest move ${rounded(largestMove)} mm, volume ${change < 0 ? '' : '+'}${change.toFixed(1)}%, ` +
    `creases filleted from ${percent(before.filleted)} to ${percent(after.filleted)}, ` +
    `contacts from ${formatCount(before.contacts)} to ${formatCount(after.contacts)}.`
  );
}

export function withMend(given: Design): { design: Design; notes: Note[]; mending: MendFigures } {
  const progress = progressLine('Mending');
  try {
    const { design, notes, ...mending } = mend(given, { onProgress: progress.show });
    const messages = design === given ? notes : [summaryOf(mending), ...notes];
    return { design, mending, notes: messages.map((message) => ({ code: 'mend', count: 1, message })) };
  } finally {
    progress.clear();
  }
}
