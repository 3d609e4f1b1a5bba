/** Why a value or a design was turned down, or undefined if it was taken. */
export type Refusal = string | undefined;

/** The refusal that the user asked for. It is not shown. */
export const CANCELLED = 'It was cancelled.';
