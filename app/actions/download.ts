import { useDocument, whenSettled } from '../state/document.ts';
import { useModel } from '../state/model.ts';
import { surfaceRef } from '../viewport/handles.ts';
import { solidWorker } from '../workers/solid.ts';

/** The design's name, less whatever a file system might refuse. */
function fileName(designName: string, extension: string): string {
  const name = designName.replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-');
  return `${name.slice(0, 80).replace(/^[-.]+|[-.]+$/g, '') || 'lattice'}.${extension}`;
}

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

export async function saveScreenshot() {
  if (!surfaceRef.current || !useModel.getState().model) throw new Error('There is no picture to save.');
  download(await surfaceRef.current.screenshot(), 'png');
}
