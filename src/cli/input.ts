import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { checkFileSize } from '../design/text.ts';
import { READ_EXTENSIONS, readFiles, type NamedFile } from '../formats/readers.ts';
import { makeDesign, type Imported, type InputOptions } from './import.ts';
import { describeError, warn } from './terminal.ts';
import { blamingFlag, bodyOf, type BodyFile } from './walls.ts';

export const INPUT_HELP = `the file to read (${READ_EXTENSIONS.join(', ')}), or - for a design on standard input`;

async function readBytes(file: string): Promise<Uint8Array> {
  if (file !== '-') checkFileSize((await stat(file)).size);
  // A pipe does not tell its size in advance, and may never end.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (file === '-'
    ? process.stdin
    : createReadStream(file)) as AsyncIterable<Buffer>) {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const labelOf = (file: string): string => (file === '-' ? 'standard input' : file);

/** Runs `step`, and names the file in any error. */
async function naming<T>(file: string, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw new Error(`${labelOf(file)}: ${describeError(error)}`, { cause: error });
  }
}

/**
 * Hands the design made of `file` (`-` is a design on standard input) to `use`, after printing the notes of its
 * import. An error from either step names the file.
 */
export async function withDesign<T>(
  file: string,
  options: InputOptions,
  use: (read: Imported) => T,
): Promise<T> {
  const files: NamedFile[] = [];
  for (const name of options.struts === undefined ? [file] : [file, options.struts])
    files.push({ name: name === '-' ? '' : name, bytes: await naming(name, () => readBytes(name)) });
  // Of two files, the reader itself names the one at fault.
  const contents = await (files.length > 1
    ? readFiles(files)
    : naming(file, () => readFiles(files, options)));
  const bodies: BodyFile[] = [];
  for (const name of options.body ?? []) {
    const read = async () =>
      bodyOf(name, await readFiles([{ name, bytes: await readBytes(name) }]), options.units);
    bodies.push(await naming(name, read));
  }
  return naming(file, () => {
    try {
      const read = makeDesign(contents, options, bodies);
      for (const { message } of read.notes) warn(message);
      return use(read);
    } catch (error) {
      throw blamingFlag(error, options);
    }
  });
}
