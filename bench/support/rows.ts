/** A suite, bench/NAME.ts, has as its default export a function that returns rows. It logs progress to stderr. */

export interface Row {
  readonly work: string;
  readonly unit: string;
  readonly figure: number;
  /** In the same unit. */
  readonly peer?: { readonly name: string; readonly figure: number };
  /** `timesFaster` bounds peer ÷ figure from below, `timesAtMost` figure ÷ peer from above, `under` the figure. */
  readonly target?:
    { readonly timesFaster: number } | { readonly timesAtMost: number } | { readonly under: number };
}

export type Suite = () => Row[] | Promise<Row[]>;

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

const format = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

function judge({ figure, unit, peer, target }: Row): [ratio: string, target: string, met?: boolean] {
  const ratio = figure / (peer?.figure ?? NaN);
  const plain = peer ? `${format(ratio)}×` : '';
  if (!target) return [plain, ''];
  if ('under' in target) return [plain, `under ${target.under} ${unit}`, figure < target.under];
  if ('timesAtMost' in target) return [plain, `at most ${target.timesAtMost}×`, ratio <= target.timesAtMost];
  return [`${format(1 / ratio)}× faster`, `${target.timesFaster}× faster`, 1 / ratio >= target.timesFaster];
}

export function tableOf(rows: readonly Row[]): string {
  const header = ['Work', 'Figure', 'Peer', 'Ratio', 'Target', 'Met'];
  const body = rows.map((row) => {
    const { work, figure, unit, peer } = row;
    const [ratio, target, met] = judge(row);
    const against = peer ? `${peer.name}, ${format(peer.figure)} ${unit}` : '';
    return [work, `${format(figure)} ${unit}`, against, ratio, target, target && (met ? 'yes' : '**no**')];
  });
  return [header, header.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Seconds of processor time so far, over all threads. Unlike the clock, it is little affected by other work. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
