/**
 * Pure edits: each returns a new design and shares what it left alone. On a graph they change the hubs and beams.
 * On a tiling or a foam they write `lattice.edits`, so their cost does not depend on its size. None of them checks
 * that the result can be built.
 */
export {
  addStub,
  aimStub,
  bendBeams,
  bendOf,
  connectHubs,
  putBeams,
  setMidRadius,
  setProfile,
  type Bend,
} from './edits/beams.ts';
export type { BeamFacts, HubFacts, HubPlace, StubFacts } from './edits/facts.ts';
export { clearEdits } from './edits/generated.ts';
export { addHub, hubCenter, moveHub, setHubRadii, setHubRadius, shiftHubs } from './edits/hubs.ts';
export {
  isSamePair,
  pairOverride,
  resetPairs,
  setFilletRule,
  setPairBeta,
  setPairBetas,
} from './edits/pairs.ts';
export { removeElements, removeStub } from './edits/remove.ts';
export { splitBeams } from './edits/split.ts';
