/** Words to and from a terminal: errors, users' text, progress, and the values of options. */
import { InvalidArgumentError } from 'commander';
import { parseDecimal } from '../design/text.ts';

/** Node's code for a failed system call, such as ENOENT. */
export const errorCode = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : '';

const SYSTEM_ERRORS: Partial<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for this disk',
  EISDIR: 'this is a folder, not a file',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'no such file',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
};

export const describeError = (error: unknown): string =>
  SYSTEM_ERRORS[errorCode(error)] ?? (error instanceof Error ? error.message : String(error));

/** An error with several causes, each of which gets a line of its own. */
export class ListError extends Error {
  readonly lines: readonly string[];

  constructor(message: string, lines: readonly string[]) {
    super(message);
    this.lines = lines;
  }
}

/** One line, with no control character that an id or a file name could send to the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

export const warn = (text: string): void => console.error(`quador: ${printable(text)}`);

const CLEAR_LINE = '\r\u001b[K';

/** A percentage that rewrites itself on standard error, if that is a terminal. */
export function progressLine(label: string): { show: (fraction: number) => void; clear: () => void } {
  let shown: number | undefined;
  return {
    show(fraction) {
      const percent = Math.floor(100 * fraction);
      if (!process.stderr.isTTY || percent === shown) return;
      process.stderr.write(`${CLEAR_LINE}${label} ${(shown = percent)}%`);
    },
    clear() {
      if (shown !== undefined) process.stderr.write(CLEAR_LINE);
    },
  };
}

// The values of options.

export function parseNumber(text: string): number {
  const value = parseDecimal(text.trim());
  if (Number.isFinite(value)) return value;
  if (text.includes(','))
    throw new InvalidArgumentError('It must have no comma: write a half as 0.5, and a thousand as 1000.');
  throw new InvalidArgumentError('It must be a number such as 0.05, with no unit.');
}

export function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (value > 0) return value;
  throw new InvalidArgumentError('It must be greater than 0.');
}
