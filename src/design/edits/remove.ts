import type { Design } from '../design.ts';
import type { BeamFacts, HubFacts, StubFacts } from './facts.ts';
import { beamKey, editsOf, keysAmong, listed, putAll, withEdits, withListed, withPairs } from './lists.ts';

type Ends = readonly [string, string];

/** Removes hubs with their beams, further beams, and every pair's β that named any of them. */
export function removeNamed(design: Design, hubIds: readonly string[], beamEnds: readonly Ends[]): Design {
  const hubs = new Set(hubIds);
  const keyOf = keysAmong(beamEnds.map(([from, to]) => ({ from, to })));
  const keeps = (a: string, b: string) => !hubs.has(a) && !hubs.has(b) && keyOf(a, b) === undefined;
  const listedIds = new Set(listed(design).hubs.map((hub) => hub.id));
  const isGenerated = (id: string) => !listedIds.has(id);
  const { changedHubs = [], removedHubs = [], removedBeams = [] } = editsOf(design);

  const unlisted = withListed(design, {
    hubs: listed(design).hubs.filter((hub) => !hubs.has(hub.id)),
    beams: listed(design).beams.filter((beam) => keeps(beam.from, beam.to)),
  });
  const generatedBeams = beamEnds.filter((ends) => ends.every(isGenerated));
  const masked = withEdits(unlisted, {
    changedHubs: changedHubs.filter((hub) => !hubs.has(hub.id)),
    removedHubs: [...new Set([...removedHubs, ...hubIds.filter(isGenerated)])],
    removedBeams: putAll(removedBeams, generatedBeams, (ends) => beamKey(...ends)),
  });
  return withPairs(
    masked,
    design.fillets.pairs.filter(({ hub, toward }) => toward.every((far) => keeps(hub, far))),
  );
}

const freeEnds = (stubs: readonly StubFacts[]) =>
  stubs.filter((stub) => stub.farValence === 1).map((stub) => stub.toward);

/** Removes a beam, and its far hub if that was a free end. */
export const removeStub = (design: Design, hub: string, stub: StubFacts): Design =>
  removeNamed(design, freeEnds([stub]), [[hub, stub.toward]]);

/** Removes hubs and beams. Their free ends go too, rather than stay behind as loose balls. */
export function removeElements(
  design: Design,
  hubs: readonly HubFacts[],
  beams: readonly BeamFacts[],
): Design {
  const stubs = [...hubs.flatMap((hub) => hub.stubs), ...beams.map((beam) => beam.stub)];
  return removeNamed(
    design,
    [...hubs.map((hub) => hub.id), ...freeEnds(stubs)],
    beams.map(({ hub, stub }) => [hub.id, stub.toward]),
  );
}
