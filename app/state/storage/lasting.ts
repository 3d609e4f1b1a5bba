/** Asks the browser not to clear the autosaves when the disk runs low, or after some days without a visit. */
import { isPointerDown } from '../../ui/gesture.ts';
import { slot } from './local.ts';

/** Firefox puts the question to the user, so it waits for a pause in the work. */
const PAUSE_MS = 5000;
/** Other browsers decide by how much the site is used, so a refusal is worth another try, but not soon. */
const RETRY_MS = 7 * 24 * 60 * 60 * 1000;

const lastAsked = slot('localStorage', 'quador.askedToPersist');
let hasAsked = false;
let timer: number | undefined;

/** Only a secure context can ask. */
export const canAskToLast = (): boolean => navigator.storage?.persist !== undefined;

export const isLasting = async (): Promise<boolean> =>
  canAskToLast() && navigator.storage.persisted().catch(() => false);

export async function askToLast(): Promise<boolean> {
  hasAsked = true;
  lastAsked.write(String(Date.now()));
  return canAskToLast() && navigator.storage.persist().catch(() => false);
}

/** Call this at each edit: a visitor who only looks is never asked. */
export function askToLastAtNextPause() {
  window.clearTimeout(timer);
  if (hasAsked) return;
  timer = window.setTimeout(async () => {
    if (isPointerDown()) return askToLastAtNextPause();
    const wasAskedLately = Date.now() - Number(lastAsked.read()) < RETRY_MS;
    if (!wasAskedLately && !(await isLasting())) await askToLast();
  }, PAUSE_MS);
}
