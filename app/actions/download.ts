import { useDocument, whenSettled } from '../state/document.ts';
import { solidWorker } from '../workers/solid.ts';
import { fileName } from './file-name.ts';

export function download(contents: Blob, extension: string, name = useDocument.getState().design.name ?? '') {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = fileName(name, extension);
  link.click();
  // The browser reads the address after the click has returned, and may first ask where to save.
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function saveDesign() {
  const file = await whenSettled(() => solidWorker.designFile());
  if (!file) throw new Error('There is no design to save yet.');
  download(file, 'json');
}
