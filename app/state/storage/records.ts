/** The browser's store of records, one for each piece of work. */
import { openDB, type IDBPDatabase } from 'idb';
import { claim, release } from './locks.ts';
import { readRecord, type Found, type SavedRecord } from './record.ts';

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
