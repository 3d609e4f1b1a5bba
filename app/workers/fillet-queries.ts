import type { LatticeSolid } from '../../src/solid/solid.ts';

export const filletQueries = (current: () => LatticeSolid | undefined) => ({ hasSolid: () => current() !== undefined });
