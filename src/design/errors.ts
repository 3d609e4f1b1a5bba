import type { BeamFault } from '../hub/stub.ts';

/** A design that cannot be used. The message names the place, then the cause. */
export class DesignError extends Error {
  override readonly name = 'DesignError';
  /** A path such as `lattice.hubs[2].radius`; empty if the fault lies in no one field. */
  readonly field: string;
  /** The message without the field, for showing beside it. */
  override readonly cause: string;

  constructor(field: string, cause: string) {
    super(field === '' ? cause : `${field}: ${cause}`);
    this.field = field;
    this.cause = cause;
  }
}

const BEAM_FAULTS: Record<BeamFault, string> = {
  coincident: 'the two hubs have the same centre, so no beam can join them',
  nested: 'one hub lies inside the other, so no beam can touch both',
  pinched: 'the mid radius is so small that the beam pinches off between its hubs',
  unreachable: 'the mid radius is too small for a beam that touches both hubs',
};

export const explainBeamFault = (fault: BeamFault): string => BEAM_FAULTS[fault];

const LONGEST_QUOTE = 60;

/** A user's text within a message: short, on one line, and with nothing in it that a terminal would obey. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return JSON.stringify(short).replace(/[^\S ]|\p{C}/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return `\\u${code.toString(16).padStart(4, '0')}`;
  });
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** ['lattice', 'hubs', 2] becomes `lattice.hubs[2]`. */
export function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => {
    if (typeof step !== 'string') return `[${String(step)}]`;
    return /^[A-Za-z_$][\w$]{0,59}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return steps.join('').replace(/^\./, '');
}
