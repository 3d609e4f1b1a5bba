/** The one way back in for a stored document: a file, a picture, a link or an autosave. */
import type { StoredDocument } from '../../engine/workers/read-document.ts';
import { CANCELLED, type Refusal } from '../../ui/refusal.ts';
import { needsImport, showImports } from '../dialogs.ts';
import { useModel } from '../model.ts';
import { messageOf, notify, sentenceOf, showTask, warn } from '../notices.ts';
import { openDesign, openStarter, reading } from '../open.ts';
import { tabDraft, tabRecord } from './autosave.ts';
import { holdsDesign, unpackLink } from './link.ts';
import { claim, reclaim } from './locks.ts';
import { listRecords, type Listed } from './records.ts';
import { download } from './save.ts';

async function openStored({ design, view }: StoredDocument, work?: string): Promise<Refusal> {
  const refusal = await openDesign(design, work);
  if (refusal || view === undefined) return refusal;
  await import('./saved-view.ts')
    .then(({ restoreView }) => restoreView(view))
    .catch((error) => notify(`The design was opened without its view. ${messageOf(error)}`));
  return undefined;
}

async function restore(file: Blob | string, work?: string): Promise<Refusal> {
  const task = showTask('Reading', () => reading.cancel());
  const blob = typeof file === 'string' ? new Blob([file]) : file;
  return reading
    .run((api) => api.documents.readDocument(blob))
    .finally(task.end)
    .then((stored) => openStored(stored, work), sentenceOf);
}

const isFault = (refusal: Refusal): refusal is string => refusal !== undefined && refusal !== CANCELLED;

/** Each becomes a piece of work of its own, and the last stays open. Other programs' files go to the import dialog. */
export async function openFiles(files: readonly File[], asBodies = false) {
  const faults: string[] = [];
  for (const file of files.filter((each) => !needsImport(each))) {
    const refusal = await restore(file);
    if (refusal === CANCELLED) break;
    if (refusal) faults.push(`${file.name} was not opened. ${refusal}`);
  }
  if (faults.length > 0) notify(faults.join('\n'));
  if (files.some(needsImport)) showImports(files.filter(needsImport), asBodies);
}

export const downloadRecord = ({ file, name }: Pick<Listed, 'file' | 'name'>) =>
  download(new Blob([file], { type: 'application/json' }), 'json', name);

function reportRecord(record: Pick<Listed, 'file' | 'name'>, fault: string) {
  warn({
    topic: 'restore',
    message: `The autosaved design was not opened, and is left as it is. ${fault}`,
    offer: { label: 'Download it', run: () => downloadRecord(record) },
  });
}

/** A record is written to only after it has been opened, so one that cannot be is never overwritten. */
export async function openRecord(record: Listed): Promise<Refusal> {
  const refusal =
    record.fault ?? (await restore(record.file, (await claim(record.id)) ? record.id : undefined));
  if (isFault(refusal)) reportRecord(record, refusal);
  return refusal;
}

async function openLink(): Promise<Refusal> {
  const refusal = await unpackLink(location.hash).then(restore, messageOf);
  // Left in the address, the link would replace later edits at the next reload.
  history.replaceState(null, '', location.pathname + location.search);
  if (isFault(refusal)) warn({ topic: 'link', message: `The link was not opened. ${refusal}` });
  return refusal;
}

/** This tab's own work; in a new tab, the latest of any. */
async function resume() {
  const [id, draft] = [tabRecord.read(), tabDraft.read()];
  const records = await listRecords().catch(() => []);
  const own = records.find((record) => record.id === id);
  const isOurs = id !== undefined && !own?.fault && (await reclaim(id));
  if (draft !== undefined) {
    const refusal = await restore(draft, isOurs ? id : undefined);
    if (!refusal) return;
    if (isFault(refusal)) reportRecord({ file: draft, name: '' }, refusal);
  }
  const record = own ?? records.at(0);
  if (record && !useModel.getState().model) await openRecord(record);
}

/** Opens the first design: that of the link, or else the last one worked on, or else the starter. */
export async function openFirstDesign() {
  window.addEventListener('hashchange', () => holdsDesign(location.hash) && void openLink());
  if (!holdsDesign(location.hash) || (await openLink())) await resume();
  await openStarter();
}
