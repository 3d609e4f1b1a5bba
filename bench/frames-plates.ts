/** What a flush cut and two plates add to the time of a frame, on a test coupon and on a large block. */
import type { Page } from '@playwright/test';
import { bcc, coupon } from './frames/designs.ts';
import { loadBlock, timesOf, versus } from './frames/timing.ts';
import { onEachDriver } from './support/browser.ts';
import type { Row } from './support/rows.ts';

const COUNTS = [5, 100];

async function measure(page: Page): Promise<Row[]> {
  for (const count of COUNTS) {
    await loadBlock(page, `bare ${count}³`, bcc(count), count);
    await loadBlock(page, `plated ${count}³`, coupon(count), count);
  }
  const rows: Row[] = [];
  for (const view of ['', ' along an axis']) {
    const names = COUNTS.flatMap((count) => [`bare ${count}³${view}`, `plated ${count}³${view}`]);
    const [bareSmall, small, bareLarge, large] = await timesOf(page, names);
    const [ofSmall, ofLarge] = COUNTS.map((count) => `BCC ${count}³ with plates${view}`);
    rows.push(
      versus(ofSmall, small, 'bare', bareSmall, { timesAtMost: 1.3 }),
      versus(ofLarge, large, 'bare', bareLarge, { timesAtMost: 1.3 }),
      versus(ofLarge, large, `${COUNTS[0]}³ with plates`, small),
    );
  }
  return rows;
}

export default (): Promise<Row[]> => onEachDriver('bench/frames/page.html', measure);
