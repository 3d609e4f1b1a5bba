/** One export at a time. It outlasts its dialog, and then goes on among the page's tasks. */
import { create } from 'zustand';
import type { Design } from '../../../src/design/design.ts';
import type { OutputFormat, WriteOptions } from '../../../src/formats/registry.ts';
import { newJob } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/thread.ts';
import { useDialog } from '../../state/dialogs.ts';
import { useModel } from '../../state/model.ts';
import { messageOf, notify, warn, withdrawWarning } from '../../state/notices.ts';
import { fileName } from '../../state/storage/file-name.ts';
import { download } from '../../state/storage/save.ts';
import { showTask } from '../../state/tasks.ts';
import { formatBytes } from '../../ui/quantities.ts';
import { choose, useChoices } from './choices.ts';
import { choosePlace, extensionOf, needsPlace, streamTo, type Finished } from './deliver.ts';

const TOPIC = 'export';

type Exporting =
  | { readonly step: 'idle'; readonly news?: string; readonly fault?: string }
  | { readonly step: 'writing' | 'saving'; readonly fraction?: number }
  /** A large file waits for the click that may open the browser's save dialog. */
  | { readonly step: 'ready'; readonly file: Finished; readonly fault?: string };

export const useExporting = create<Exporting>(() => ({ step: 'idle' }));

const become = (state: Exporting) => useExporting.setState(state, true);
const job = newJob();

export function cancelExport() {
  if (useExporting.getState().step === 'ready') become({ step: 'idle', news: 'Discarded.' });
  job.stop();
}

/** What was said of the last export does not hold for other options. */
function forgetOutcome() {
  if (useExporting.getState().step === 'idle') become({ step: 'idle' });
}

const saved = (name: string, { size }: Blob) =>
  become({ step: 'idle', news: `Saved ${name}, ${formatBytes(size)}.` });

function downloadFile({ contents, format, name }: Finished) {
  download(contents, extensionOf(format), name);
  saved(fileName(name, extensionOf(format)), contents);
}

export async function startExport(design: Design, format: OutputFormat, options: WriteOptions) {
  if (useExporting.getState().step !== 'idle') return;
  become({ step: 'writing' });
  try {
    const contents = await job.run((api, report) => api.export.write(format.id, options, report), {
      design,
      onReport: (fraction: number) => become({ step: 'writing', fraction }),
    });
    const file = { contents, format, name: design.name ?? '' };
    if (needsPlace(file)) become({ step: 'ready', file });
    else downloadFile(file);
  } catch (error) {
    if (error instanceof Cancelled) become({ step: 'idle', news: 'Cancelled. Nothing was saved.' });
    else become({ step: 'idle', fault: `Nothing was exported. ${messageOf(error)}` });
  } finally {
    job.stop();
  }
}

export async function saveReady(file: Finished) {
  const place = await choosePlace(file);
  if (place === null) return downloadFile(file);
  // A new state, so that the offer to save is made again.
  if (!place) return become({ step: 'ready', file });
  become({ step: 'saving' });
  try {
    await streamTo(place, file.contents, (fraction) => become({ step: 'saving', fraction }));
    saved(place.name, file.contents);
  } catch (error) {
    become({ step: 'ready', file, fault: `${place.name} was not saved. ${messageOf(error)}` });
  }
}

let task: ReturnType<typeof showTask> | undefined;

function showOnPage() {
  const state = useExporting.getState();
  const isOutside = useDialog.getState().shown !== 'export';
  if (isOutside && state.step === 'writing') {
    task ??= showTask('Exporting', cancelExport);
    if (state.fraction !== undefined) task.advance(state.fraction);
  } else {
    task?.end();
    task = undefined;
  }
  if (isOutside && state.step === 'ready') {
    const message =
      state.fault ??
      `The export is complete, at ${formatBytes(state.file.contents.size)}, but not saved yet.`;
    warn({ topic: TOPIC, message, offer: { label: 'Save as…', run: () => saveReady(state.file) } });
  } else withdrawWarning(TOPIC);
}

let isWatched = false;

/** From the first time that the dialog opens, and for good: an export outlasts it. */
export function watchExports() {
  if (isWatched) return;
  isWatched = true;
  useDialog.subscribe(() => {
    forgetOutcome();
    showOnPage();
  });
  useExporting.subscribe((state) => {
    showOnPage();
    if (state.step === 'idle' && state.fault && useDialog.getState().shown !== 'export') notify(state.fault);
  });
  window.addEventListener('beforeunload', (event) => {
    if (useExporting.getState().step !== 'idle') event.preventDefault();
  });
  useChoices.subscribe(forgetOutcome);
  useModel.subscribe(({ model }, before) => {
    if (model?.work !== before.model?.work) void choose({ tolerance: undefined, height: undefined });
  });
}
