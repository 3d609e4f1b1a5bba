/** The browser's store of records, one for each piece of work, and the rule of who may write to which. */
import { openDB, type IDBPDatabase } from 'idb';
import { readRecord, type Found, type SavedRecord } from './record.ts';

const STORE = 'designs';
/** Time for the page before a reload to let go of its lock. */
const CLAIM_MS = 400;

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

export const putRecord = (id: string, record: SavedRecord) =>
  inStore((store) => store.put(STORE, record, id));
export const deleteRecord = (id: string) => inStore((store) => store.delete(STORE, id));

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

const claims = new Map<string, Promise<boolean>>();

/**
 * Makes this tab the only writer of a record, until it closes. False if another tab is, or if the browser has no
 * locks to tell by; the work then goes on in a copy.
 */
export function claim(id: string): Promise<boolean> {
  const claimed =
    claims.get(id) ??
    new Promise<boolean>((resolve) => {
      if (!('locks' in navigator)) return resolve(false);
      const hold = () => new Promise(() => resolve(true));
      navigator.locks.request(`quador.${id}`, { signal: AbortSignal.timeout(CLAIM_MS) }, hold).catch(() => {
        claims.delete(id);
        resolve(false);
      });
    });
  claims.set(id, claimed);
  return claimed;
}
