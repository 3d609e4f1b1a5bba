/** What the browser keeps of one piece of work. Later releases must go on reading this form. */
import type { Design, Lattice } from '../../../src/design/design.ts';
import { memoize } from '../../../src/math/memoize.ts';

export interface SavedRecord {
  readonly format: 1;
  readonly name: string;
  readonly summary: string;
  /** In milliseconds since 1970. */
  readonly savedAt: number;
  /** A design file. */
  readonly file: string | Blob;
}

/** Longer text is kept as a blob, which listing the records does not load, if the browser stores blobs. */
const LONGEST_TEXT = 1e6;

/** A large graph is written out once, however often its fillets change. */
const latticeFile = memoize((lattice: Lattice) => {
  const text = JSON.stringify(lattice);
  return text.length > LONGEST_TEXT ? new Blob([text]) : text;
});

function fileOf({ lattice, ...rest }: Design): string | Blob {
  const part = latticeFile(lattice);
  const parts = [JSON.stringify(rest).slice(0, -1), ',"lattice":', part, '}'];
  return typeof part === 'string' ? parts.join('') : new Blob(parts);
}

function summaryOf(lattice: Lattice): string {
  if (lattice.kind === 'graph') return `${lattice.hubs.length.toLocaleString('en')}-hub graph`;
  const filling =
    lattice.kind === 'foam' ? 'foam' : typeof lattice.cell === 'string' ? lattice.cell : 'custom cell';
  if (lattice.part) return `${filling}, in a ${lattice.part.kind}`;
  return `${filling}, ${lattice.kind === 'foam' ? `${lattice.extent.join(' × ')} mm` : lattice.counts.join(' × ')}`;
}

export const recordOf = (design: Design): SavedRecord => ({
  format: 1,
  name: design.name ?? '',
  summary: summaryOf(design.lattice),
  savedAt: Date.now(),
  file: fileOf(design),
});

/** Whatever was found in storage, as far as it can be read. */
export interface Found extends Omit<SavedRecord, 'format'> {
  /** Why it cannot be opened. `file` is then the most that can be handed to the user. */
  readonly fault?: string;
}

export function readRecord(stored: unknown): Found {
  const { format, name, summary, savedAt, file } = Object(stored) as Record<string, unknown>;
  const hasFile = typeof file === 'string' || file instanceof Blob;
  const found = {
    name: typeof name === 'string' ? name : '',
    summary: typeof summary === 'string' ? summary : '',
    savedAt: typeof savedAt === 'number' && !Number.isNaN(new Date(savedAt).getTime()) ? savedAt : 0,
    file: hasFile ? file : typeof stored === 'string' ? stored : (JSON.stringify(stored) ?? ''),
  };
  if (typeof format === 'number' && format > 1) return { ...found, fault: 'It was saved by a newer Quador.' };
  return format === 1 && hasFile ? found : { ...found, fault: 'It is damaged.' };
}
