import type { LatticeSolid } from '../../src/solid/solid.ts';

export const editQueries = (current: () => LatticeSolid | undefined) => ({
  hasHub: (id: string) => current()?.hub(id) !== undefined,
});
