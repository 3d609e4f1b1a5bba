/** The browser's store of records, one for each piece of work. */
import { openDB, type IDBPDatabase } from 'idb';
import type { Design, Lattice } from '../../../src/design/design.ts';
import { memoize } from '../../../src/math/storage.ts';
import { claim, release } from './locks.ts';

// What the browser keeps of one piece of work. Later releases must go on reading this form.

interface SavedRecord {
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
interface Found extends Omit<SavedRecord, 'format'> {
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

const STORE = 'designs';

let opened: Promise<IDBPDatabase> | undefined;

async function inStore<Result>(work: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  // No version is asked for, so a database that a later release has upgraded still opens.
  const connection = (opened ??= openDB('quador', undefined, {
    upgrade: (database) => database.createObjectStore(STORE),
    blocking() {
      void connection.then((database) => database.close());
      opened = undefined;
    },
  }));
  try {
    return await work(await connection);
  } catch (error) {
    opened = undefined;
    connection.then((database) => database.close()).catch(() => undefined);
    throw error;
  }
}

export const isStorageFull = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'QuotaExceededError';

export async function putRecord(id: string, record: SavedRecord): Promise<void> {
  try {
    await inStore((store) => store.put(STORE, record, id));
  } catch (error) {
    if (typeof record.file === 'string' || isStorageFull(error)) throw error;
    // WebKit's private mode stores no blobs.
    await putRecord(id, { ...record, file: await record.file.text() });
  }
}

export async function deleteRecord(id: string) {
  if (!(await claim(id))) throw new Error('Another tab holds that design. Close it first.');
  await inStore((store) => store.delete(STORE, id));
  await release(id);
}

export interface Listed extends Found {
  readonly id: string;
}

/** The newest first. */
export const listRecords = (): Promise<Listed[]> =>
  inStore(async (database) => {
    const { store } = database.transaction(STORE);
    const [ids, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
    return ids
      .map((id, index) => ({ ...readRecord(values[index]), id: String(id) }))
      .sort((a, b) => b.savedAt - a.savedAt);
  });
