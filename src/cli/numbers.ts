/** The values of options. */
import { InvalidArgumentError } from 'commander';
import { parseDecimal } from '../design/text.ts';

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
