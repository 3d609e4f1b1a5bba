import { useEffect, useState } from 'react';
import type { CreaseFree } from '../../../../src/solid/pairs.ts';
import type { HubReport, PairReport } from '../../../../src/solid/reports.ts';
import { solidWorker } from '../../../engine/engine.ts';
import { useInspector } from '../../../state/inspector.ts';
import { pairsInScope } from './scoped-beta.ts';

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
