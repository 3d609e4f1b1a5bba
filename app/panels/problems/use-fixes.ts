/** The fixes of the problems on show. Trying one takes a build, so it is done in a worker that edits never wait for. */
import { proxy } from 'comlink';
import { useEffect, useState } from 'react';
import type { Design } from '../../../src/design/design.ts';
import type { Problem } from '../../../src/solid/reports.ts';
import { useModel } from '../../state/model.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { analysisJob } from '../../workers/analysis.ts';
import type { FoundFix } from '../../workers/analysis.worker.ts';
import { sendDesign } from '../../workers/revision.ts';
import { Cancelled } from '../../workers/thread.ts';

export type FixJob = ReturnType<typeof analysisJob>;

export interface Offer extends FoundFix {
  /** The only design for which the fix is known to help. */
  readonly triedOn: Design;
}

interface Search {
  readonly problems?: readonly Problem[];
  readonly offers: readonly Offer[];
  readonly isDone?: boolean;
}

/** A worker that lives, with its solid, as long as the component. */
export function useFixJob(): FixJob {
  const [job] = useState(analysisJob);
  useEffect(() => () => job.stop(), [job]);
  return job;
}

/** Offers come one by one. While `stale`, the problems are those of an earlier design, and nothing is tried. */
export function useFixes(job: FixJob, problems: readonly Problem[], stale: boolean) {
  const [search, setSearch] = useState<Search>({ offers: [] });
  useEffect(() => {
    const design = useModel.getState().model?.design;
    if (stale || !design) return;
    let [offers, isWanted]: [readonly Offer[], boolean] = [[], true];
    const show = (fixes: readonly FoundFix[], isDone: boolean) => {
      offers = fixes.map((fix) => ({ ...fix, triedOn: design }));
      if (isWanted) setSearch({ problems, offers, isDone });
      isWanted &&= !isDone;
    };
    const onFound = proxy((fix: FoundFix) => show([...offers, fix], false));
    job
      .run((api) => sendDesign(api, design, (revision) => api.fixes(revision, problems, onFound)))
      .then(
        (fixes) => show(fixes, true),
        (error: unknown) => {
          if (error instanceof Cancelled) return;
          show(offers, true);
          notify(`Fixes could not be tried: ${messageOf(error)}`);
        },
      );
    return () => {
      isWanted = false;
      job.cancel();
    };
  }, [job, problems, stale]);
  const isCurrent = search.problems === problems;
  return { offers: isCurrent ? search.offers : [], isTrying: !stale && !(isCurrent && search.isDone) };
}
