/** Keeps every piece of work that this tab has built in a record of its own. */
import { create } from 'zustand';
import type { Design } from '../../../src/design/design.ts';
import { isPointerDown } from '../../ui/gesture.ts';
import { FIRST_STEP, useDocument } from '../document.ts';
import { useModel } from '../model.ts';
import { messageOf, warn, withdrawWarning } from '../notices.ts';
import { slot } from './local.ts';
import { claim } from './locks.ts';
import { isStorageFull, putRecord, recordOf } from './records.ts';
import { saveDesign } from './save.ts';

// Asks the browser not to clear the autosaves when the disk runs low, or after some days without a visit.

/** Firefox puts the question to the user, so it waits for a pause in the work. */
const ASKING_PAUSE_MS = 5000;
/** Other browsers decide by how much the site is used, so a refusal is worth another try, but not soon. */
const RETRY_MS = 7 * 24 * 60 * 60 * 1000;

const lastAsked = slot('localStorage', 'quador.askedToPersist');
let hasAsked = false;
let askingTimer: number | undefined;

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
function askToLastAtNextPause() {
  window.clearTimeout(askingTimer);
  if (hasAsked) return;
  askingTimer = window.setTimeout(async () => {
    if (isPointerDown()) return askToLastAtNextPause();
    const wasAskedLately = Date.now() - Number(lastAsked.read()) < RETRY_MS;
    if (!wasAskedLately && !(await isLasting())) await askToLast();
  }, ASKING_PAUSE_MS);
}

const PAUSE_MS = 250;

/** The record that this tab shows after a reload. */
export const tabRecord = slot('sessionStorage', 'quador.record');
/** This tab's design file, while its record lags. This store has a quota of its own, and is written at once. */
export const tabDraft = slot('sessionStorage', 'quador.draft');

export const useAutosave = create<{ status?: 'saving' | 'saved' | 'failed' }>(() => ({}));

const unsaved = new Map<string, Design>();
/** What each record holds. */
const saved = new Map<string, Design>([[FIRST_STEP.work, FIRST_STEP.design]]);
let saving = Promise.resolve();
let timer: number | undefined;

/** Tells whether a reload would bring back the design as it is now. */
function keepDraft(): boolean {
  const { design, work } = useDocument.getState();
  if (!useModel.getState().model) return true;
  if (saved.get(work) === design) return tabDraft.write(undefined);
  const { file } = recordOf(design);
  tabRecord.write(work);
  return tabDraft.write(typeof file === 'string' ? file : undefined) && typeof file === 'string';
}

function reportFailure(error: unknown) {
  keepDraft();
  if (useAutosave.getState().status === 'failed') return;
  useAutosave.setState({ status: 'failed' });
  const cause = isStorageFull(error)
    ? 'The browser’s storage is full; deleting designs under Recent makes room.'
    : messageOf(error);
  warn({
    topic: 'autosave',
    message: `Autosave has stopped, so save a file before you close this tab. ${cause}`,
    offer: { label: 'Save a file', run: saveDesign },
  });
}

async function writeUnsaved() {
  const failures: unknown[] = [];
  if (unsaved.size === 0) return;
  for (const [work, design] of [...unsaved]) {
    try {
      await putRecord(work, recordOf(design));
      saved.set(work, design);
      if (unsaved.get(work) === design) unsaved.delete(work);
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) return reportFailure(failures[0]);
  if (tabDraft.read() !== undefined) keepDraft();
  withdrawWarning('autosave');
  useAutosave.setState({ status: unsaved.size > 0 ? 'saving' : 'saved' });
}

/** Resolves when all that has been built is stored, or has failed to be. */
export const saveNow = (): Promise<void> => (saving = saving.then(writeUnsaved));

export function startAutosave() {
  useModel.subscribe(({ model }, before) => {
    // The starter is nobody's work until it is changed.
    if (!model || (!before.model && model.work === FIRST_STEP.work && model.design === FIRST_STEP.design))
      return;
    void claim(model.work);
    if (model.work === before.model?.work) askToLastAtNextPause();
    tabRecord.write(model.work);
    unsaved.set(model.work, model.design);
    if (useAutosave.getState().status !== 'failed') useAutosave.setState({ status: 'saving' });
    window.clearTimeout(timer);
    timer = window.setTimeout(() => void saveNow(), PAUSE_MS);
  });
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) return;
    keepDraft();
    void saveNow();
  });
  window.addEventListener('beforeunload', (event) => {
    void saveNow();
    const isKept = keepDraft();
    if (unsaved.size > 0 && (!isKept || useAutosave.getState().status === 'failed')) event.preventDefault();
  });
}
