import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Design } from '../design/design.ts';
import { parseDesign } from '../design/parse.ts';
import { checkFileSize } from '../design/text.ts';
import { describeError } from './terminal.ts';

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

/** Hands the design in `file` (`-` is standard input) to `use`. An error from either step names the file. */
export async function withDesign<T>(file: string, use: (design: Design) => T): Promise<T> {
  try {
    return use(parseDesign(await readBytes(file)));
  } catch (error) {
    throw new Error(`${file === '-' ? 'standard input' : file}: ${describeError(error)}`, { cause: error });
  }
}
