/** Writing a file so that it is either whole or as it was. */
import { randomBytes } from 'node:crypto';
import { closeSync, constants, openSync, rmSync } from 'node:fs';
import { access, chmod, open, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describeError, errorCode } from './terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

interface Target {
  /** Past any symbolic links, which so stay links. */
  readonly path: string;
  /** Of the file that is replaced. */
  readonly mode?: number;
}

async function findTarget(file: string): Promise<Target> {
  const existing = await stat(file).catch((error: unknown) => {
    if (errorCode(error) !== 'ENOENT') throw error;
  });
  if (existing && !existing.isFile())
    throw new Error(`this is ${existing.isDirectory() ? 'a folder' : 'a device or a pipe'}, not a file`);
  const path = existing ? await realpath(file) : file;
  if (existing) await access(path, constants.W_OK);
  await access(dirname(path), constants.W_OK).catch((error: unknown) => {
    throw errorCode(error) === 'ENOENT' ? new Error('its folder does not exist') : error;
  });
  return { path, mode: existing?.mode };
}

async function replace({ path, mode }: Target, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  // Most of the computing comes before the first chunk. Until then there is nothing to clear away, and no
  // handler, which could not run meanwhile, holds up Ctrl+C.
  const source = chunks[Symbol.asyncIterator]();
  let next = await source.next();

  const temporary = join(dirname(path), `.quador-${randomBytes(6).toString('hex')}.tmp`);
  const clear = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    rmSync(temporary, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    clear();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    // Made at once, so that it cannot appear just after a signal has cleared it away.
    closeSync(openSync(temporary, 'wx'));
    const handle = await open(temporary, 'r+');
    try {
      if (mode !== undefined) await chmod(temporary, mode);
      for (; !next.done; next = await source.next()) await handle.writeFile(next.value);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, path);
  } finally {
    clear();
  }
}

/** Writes through a temporary file beside `file`. An error names the file. */
export async function writeSafely(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  try {
    await replace(await findTarget(file), chunks);
  } catch (error) {
    throw new Error(`${file}: ${describeError(error)}`, { cause: error });
  }
}
