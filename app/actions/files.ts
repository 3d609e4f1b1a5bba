import { useDocument, whenSettled } from '../state/document.ts';
import { useModel } from '../state/model.ts';
import { messageOf, notify } from '../state/notices.ts';
import { openDesign } from '../state/open.ts';
import { surfaceRef } from '../viewport/handles.ts';
import { solidWorker } from '../workers/solid.ts';

export const FILE_INPUT_ID = 'design-file';

/** The design's name, less whatever a file system might refuse. */
function fileName(extension: string): string {
  const name = (useDocument.getState().design.name ?? '').replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-');
  return `${name.slice(0, 80).replace(/^[-.]+|[-.]+$/g, '') || 'lattice'}.${extension}`;
}

export function download(contents: Blob, extension: string) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = fileName(extension);
  link.click();
  // The browser reads the address after the click has returned, and may first ask where to save.
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const chooseFile = () => document.getElementById(FILE_INPUT_ID)?.click();

export async function openFile(file: File) {
  const refusal = await solidWorker.read(file).then(openDesign, messageOf);
  if (refusal) notify(`${file.name} was not opened. ${refusal}`);
}

export async function saveDesign() {
  const text = await whenSettled((design) => solidWorker.write(design));
  download(new Blob([text], { type: 'application/json' }), 'json');
}

export async function saveScreenshot() {
  if (!surfaceRef.current || !useModel.getState().model) throw new Error('There is no picture to save.');
  download(await surfaceRef.current.screenshot(), 'png');
}
