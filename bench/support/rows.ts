/** A suite, bench/NAME.ts, has as its default export a function that returns rows. It logs progress to stderr. */

/** A count or a size, or the times of several runs. */
export type Figure = number | readonly number[];

export interface Row {
  readonly work: string;
  readonly unit: string;
  readonly figure: Figure;
  /** In the same unit. */
  readonly peer?: { readonly name: string; readonly figure: Figure };
  /** `timesFaster` bounds peer ÷ figure from below, `timesAtMost` figure ÷ peer from above, `under` the figure. */
  readonly target?:
    { readonly timesFaster: number } | { readonly timesAtMost: number } | { readonly under: number };
}

export type Suite = () => Row[] | Promise<Row[]>;

export const repeat = <Result>(times: number, run: () => Result): Result[] =>
  Array.from({ length: times }, run);

/** The median, and the range of the runs. From twenty runs on, the range leaves out a twentieth at each end. */
interface Spread {
  readonly median: number;
  readonly low: number;
  readonly high: number;
}

function spreadOf(figure: Figure): Spread {
  const sorted = [figure].flat().sort((a, b) => a - b);
  const last = sorted.length - 1;
  const trimmed = Math.floor(sorted.length / 20);
  const median = (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2;
  return { median, low: sorted[trimmed], high: sorted[last - trimmed] };
}

/** Its range runs from the worst pairing of runs to the best. */
const divide = (a: Spread, b: Spread): Spread => ({
  median: a.median / b.median,
  low: a.low / b.high,
  high: a.high / b.low,
});

function format({ median, low, high }: Spread, unit: string): string {
  const [middle, from, to] = [median, low, high].map((value) =>
    value.toLocaleString('en', { maximumSignificantDigits: 3 }),
  );
  return from === to ? `${middle}${unit}` : `${middle}${unit} (${from}–${to})`;
}

function judge({ figure, unit, peer, target }: Row): [ratio: string, target: string, met?: boolean] {
  const [ours, theirs] = [spreadOf(figure), spreadOf(peer?.figure ?? NaN)];
  const ratio = divide(ours, theirs);
  const plain = peer ? format(ratio, '×') : '';
  if (!target) return [plain, ''];
  if ('under' in target) return [plain, `under ${target.under} ${unit}`, ours.median < target.under];
  if ('timesAtMost' in target)
    return [plain, `at most ${target.timesAtMost}×`, ratio.median <= target.timesAtMost];
  const gain = divide(theirs, ours);
  return [format(gain, '× faster'), `${target.timesFaster}× faster`, gain.median >= target.timesFaster];
}

export function tableOf(rows: readonly Row[]): string {
  const header = ['Work', 'Figure', 'Peer', 'Ratio', 'Target', 'Met'];
  const body = rows.map((row) => {
    const { work, figure, unit, peer } = row;
    const [ratio, target, met] = judge(row);
    const measured = (figure: Figure) => format(spreadOf(figure), ` ${unit}`);
    const against = peer ? `${peer.name}, ${measured(peer.figure)}` : '';
    return [work, measured(figure), against, ratio, target, target && (met ? 'yes' : '**no**')];
  });
  return [header, header.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Seconds of processor time so far, over all threads. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
