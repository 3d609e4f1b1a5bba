/** Which tab may write to which record. The browser lets go of a tab's locks when the tab closes or crashes. */

/** Time for a tab that is closing to let go of its lock. A new tab that finds the lock held waits this long. */
const CLAIM_MS = 400;
/** The same for the page before a reload, which may be slow to end on a busy machine. */
const RECLAIM_MS = 2000;
/** Time to make a database on a slow disk, or to queue behind another tab that waits for the same lock. */
const DATABASE_MS = 3000;

/** Lets go of a lock. */
type Release = () => void;

const takeWebLock = (name: string, waitMs: number) =>
  new Promise<Release | undefined>((resolve, reject) => {
    const hold = (lock: Lock | null) => (lock ? new Promise<void>(resolve) : resolve(undefined));
    navigator.locks
      .request(name, { signal: AbortSignal.timeout(waitMs) }, hold)
      // In a busy page the time can run out before a free lock is granted.
      .catch(() => navigator.locks.request(name, { ifAvailable: true }, hold))
      .catch(reject);
  });

/**
 * Outside a secure context there are no Web Locks, and the lock is a connection to an empty database. That cannot
 * be deleted while any tab is connected, even a busy or frozen one, and the request to open it queues behind the
 * request to delete it. Requests cannot be withdrawn, so one that succeeds too late lets go at once.
 */
const takeDatabaseLock = (name: string, waitMs: number) =>
  new Promise<Release | undefined>((resolve) => {
    let isWanted = true;
    function giveUp() {
      isWanted = false;
      resolve(undefined);
    }
    window.setTimeout(giveUp, DATABASE_MS);
    let blocked: number | undefined;
    const deletion = indexedDB.deleteDatabase(name);
    deletion.onblocked = () => (blocked = window.setTimeout(giveUp, waitMs));
    deletion.onsuccess = () => window.clearTimeout(blocked);
    deletion.onerror = giveUp;
    const opening = indexedDB.open(name);
    opening.onerror = giveUp;
    opening.onsuccess = () => {
      if (!isWanted) return opening.result.close();
      resolve(() => {
        opening.result.close();
        indexedDB.deleteDatabase(name);
      });
    };
  });

const claims = new Map<string, Promise<Release | undefined>>();

/** Makes this tab the only writer of a record. False if another tab is; the work then goes on in a copy. */
export async function claim(id: string, waitMs = CLAIM_MS): Promise<boolean> {
  const take = 'locks' in navigator ? takeWebLock : takeDatabaseLock;
  // Where storage is forbidden, so are locks.
  const claimed = claims.get(id) ?? take(`quador.${id}`, waitMs).catch(() => undefined);
  claims.set(id, claimed);
  if (await claimed) return true;
  claims.delete(id);
  return false;
}

/** For the record that this tab held before it was reloaded. */
export const reclaim = (id: string): Promise<boolean> => claim(id, RECLAIM_MS);

export async function release(id: string) {
  const claimed = claims.get(id);
  claims.delete(id);
  (await claimed)?.();
}
