/** The pairs of the chosen scope: writes a β to them, and finds the values that leave no crease. */
import { useEffect, useState } from 'react';
import { sameAngle, type Design, type PairOverride } from '../../../../src/design/design.ts';
import {
  angleRuleOf,
  isSamePair,
  pairOverride,
  setAngleRule,
  setPairBetas,
} from '../../../../src/design/fillet-edits.ts';
import type { CreaseFree, Scope } from '../../../../src/solid/pairs.ts';
import type { HubReport, PairReport } from '../../../../src/solid/reports.ts';
import { solidWorker } from '../../../engine/engine.ts';
import { tryEdit, useDocument, whenSettled } from '../../../state/document.ts';
import { messageOf } from '../../../state/notices.ts';
import { useInspector, useReports, type Item } from '../../../state/selection.ts';
import type { Refusal } from '../../../ui/refusal.ts';

// Writes a β to the pairs of the chosen scope.

export const selectedPair = (hub: HubReport, items: readonly Item[]): PairReport | undefined =>
  hub.pairs.find((pair) => items.some((item) => item.kind === 'fillet' && isSamePair(item, pair)));

/** As much of a pair as it takes to set its β. */
export type PairTarget = Pick<PairReport, 'hub' | 'toward' | 'nominalAngle'>;

/** Of this hub's pairs, those that change with `pair`. */
const pairsInScope = (hub: HubReport, pair: PairTarget, scope: Scope): PairReport[] =>
  hub.pairs.filter((other) =>
    scope === 'pair' ? isSamePair(other, pair) : sameAngle(other.nominalAngle, pair.nominalAngle),
  );

/** The document is ahead of the report, so a thumb follows the hand however long a build takes. */
export function askedBeta(design: Design, pair: PairReport): number | null {
  const named = pairOverride(design, pair) ?? angleRuleOf(design, pair.nominalAngle);
  return named ? named.beta : pair.askedBeta;
}

/** Overrides known to hold none at an angle. It spares all but the first step of a drag a wait for the worker. */
let cleared: { pairs: readonly PairOverride[]; lattice: Design['lattice']; angle: number } | undefined;
let requests = 0;

async function trySetAngle(angle: number, beta: number | null): Promise<Refusal> {
  const request = ++requests;
  const { lattice, fillets } = useDocument.getState().design;
  const isClear =
    fillets.pairs.length === 0 ||
    (cleared?.pairs === fillets.pairs && cleared.lattice === lattice && cleared.angle === angle);
  const hiding = isClear ? [] : await whenSettled(() => solidWorker.overridesAt(angle));
  if (request !== requests) return undefined;
  return tryEdit((design) => {
    const ruled = setAngleRule(design, angle, beta, hiding);
    cleared = { pairs: ruled.fillets.pairs, lattice: ruled.lattice, angle };
    return ruled;
  });
}

export function trySetBeta(pair: PairTarget, beta: number | null): Promise<Refusal> {
  const { scope } = useInspector.getState();
  if (scope === 'lattice') return trySetAngle(pair.nominalAngle, beta).catch(messageOf);
  const hub = useReports.getState().hubs.find(({ id }) => id === pair.hub);
  const pairs = hub && scope === 'hub' ? pairsInScope(hub, pair, scope) : [pair];
  return tryEdit((design) => setPairBetas(design, pairs, beta));
}

/** Tabbing through the rows, or dragging a hub, starts no search. */
const REST_MS = 120;

/** The crease-free range of one pair's slider; undefined until it is known. */
export function useCreaseFree(hub: HubReport, pair: PairReport | undefined): CreaseFree | undefined {
  const scope = useInspector((inspector) => inspector.scope);
  const [found, setFound] = useState<{ question: string; answer?: CreaseFree }>();

  // The range does not depend on the β that the slider itself sets, so it stands still during a drag.
  const moving = pair ? pairsInScope(hub, pair, scope) : [];
  const others = hub.pairs.map((other) => (moving.includes(other) ? 0 : other.askedBeta));
  const question = JSON.stringify([hub.id, pair?.toward, scope, hub.radius, hub.stubs, others]);
  const [id, one, two] = [hub.id, pair?.toward[0], pair?.toward[1]];

  useEffect(() => {
    if (one === undefined || two === undefined) return;
    let wanted = true;
    const search = async () => {
      const answer = await solidWorker.creaseFree({ hub: id, toward: [one, two] }, scope);
      if (wanted) setFound({ question, answer });
    };
    const timer = window.setTimeout(() => void search(), REST_MS);
    return () => {
      wanted = false;
      window.clearTimeout(timer);
    };
  }, [question, id, one, two, scope]);

  return found?.question === question ? found.answer : undefined;
}
