/**
 * Takes a finished file to the user's disk. The browser's save dialog empties the chosen file at once, so it is
 * opened only when the new one is complete: an export that fails or is cancelled has touched nothing.
 */
import type { OutputFormat } from '../../../src/formats/registry.ts';
import { fileName } from '../../state/storage/file-name.ts';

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

export interface Finished {
  readonly contents: Blob;
  readonly format: OutputFormat;
  /** Of the design. */
  readonly name: string;
}

export const extensionOf = ({ extension }: OutputFormat): string => extension.slice(1);

export const needsPlace = ({ contents }: Finished): boolean =>
  contents.size >= LARGE_BYTES && window.showSaveFilePicker !== undefined;

/** Must be called within a click. Undefined if the user backs out; null if this page may not ask. */
export async function choosePlace({
  format,
  name,
}: Finished): Promise<FileSystemFileHandle | undefined | null> {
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
export async function streamTo(
  place: FileSystemFileHandle,
  contents: Blob,
  onProgress: (fraction: number) => void,
) {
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
