/** One export at a time. It outlasts its dialog, and then goes on among the page's tasks. */
import { create } from 'zustand';
import type { Design } from '../../../src/design/design.ts';
import { WRITERS, type OutputFormat, type WriteOptions } from '../../../src/formats/writers.ts';
import { newJob } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/thread.ts';
import { useDialog } from '../../state/dialogs.ts';
import { useModel } from '../../state/model.ts';
import { messageOf, notify, showTask, warn, withdrawWarning } from '../../state/notices.ts';
import { download, fileName } from '../../state/storage/save.ts';
import { slot } from '../../state/storage/local.ts';
import { formatBytes } from '../../ui/numbers.ts';

// What the user has chosen in the dialog. The browser remembers the format; the rest suits one design only.

/** The design file has the Save button. */
export const FORMATS = WRITERS.filter(({ kind }) => kind !== 'design');

const stored = slot('localStorage', 'quador.export-format');

export const useChoices = create<{ format: OutputFormat; options: WriteOptions }>(() => ({
  format: FORMATS.find(({ id }) => id === stored.read()) ?? FORMATS[0],
  options: {},
}));

export function chooseFormat(format: OutputFormat) {
  useChoices.setState({ format });
  stored.write(format.id);
}

/** For a number field, which expects that its value may be refused. */
export async function choose(change: WriteOptions): Promise<undefined> {
  useChoices.setState(({ options }) => ({ options: { ...options, ...change } }));
}

// Takes a finished file to the user's disk. The browser's save dialog empties the chosen file at once, so it is
// opened only when the new one is complete: an export that fails or is cancelled has touched nothing.

/** From this size on, the user chooses the place. */
const LARGE_BYTES = 100e6;

declare global {
  interface Window {
    showSaveFilePicker?(options: {
      suggestedName: string;
      types: { description: string; accept: Record<string, string[]> }[];
    }): Promise<FileSystemFileHandle>;
  }
}

interface Finished {
  readonly contents: Blob;
  readonly format: OutputFormat;
  /** Of the design. */
  readonly name: string;
}

const extensionOf = ({ extension }: OutputFormat): string => extension.slice(1);

const needsPlace = ({ contents }: Finished): boolean =>
  contents.size >= LARGE_BYTES && window.showSaveFilePicker !== undefined;

/** Must be called within a click. Undefined if the user backs out; null if this page may not ask. */
async function choosePlace({ format, name }: Finished): Promise<FileSystemFileHandle | undefined | null> {
  try {
    return await window.showSaveFilePicker?.({
      suggestedName: fileName(name, extensionOf(format)),
      types: [{ description: format.label, accept: { [format.mediaType]: [format.extension] } }],
    });
  } catch (error) {
    return error instanceof DOMException && error.name === 'AbortError' ? undefined : null;
  }
}

/** The browser writes beside the file and swaps it in at the end, so no part of one is ever seen. */
async function streamTo(place: FileSystemFileHandle, contents: Blob, onProgress: (fraction: number) => void) {
  let bytes = 0;
  const counter = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    transform(chunk, controller) {
      onProgress((bytes += chunk.length) / contents.size);
      controller.enqueue(chunk);
    },
  });
  await contents
    .stream()
    .pipeThrough(counter)
    .pipeTo(await place.createWritable());
}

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
