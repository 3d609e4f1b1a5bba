/** The fixes of the problems on show. Trying one takes a build, so it is done in a worker that edits never wait for. */
import { useEffect, useState } from 'react';
import type { Design } from '../../../src/design/design.ts';
import type { Problem } from '../../../src/solid/reports.ts';
import { Cancelled } from '../../engine/thread.ts';
import type { FoundFix } from '../../engine/workers/problems.ts';
import { useModel } from '../../state/model.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { useJob } from '../../state/use-reply.ts';

export interface Offer extends FoundFix {
  /** The only design for which the fix is known to help. */
  readonly triedOn: Design;
}

interface Search {
  readonly problems?: readonly Problem[];
  readonly offers: readonly Offer[];
  readonly isDone?: boolean;
}

/** Offers come one by one. While `stale`, the problems are those of an earlier design, and nothing is tried. */
export function useFixes(problems: readonly Problem[], stale: boolean) {
  const job = useJob();
  const [search, setSearch] = useState<Search>({ offers: [] });
  useEffect(() => {
    const design = useModel.getState().model?.design;
    if (stale || !design) return;
    let offers: readonly Offer[] = [];
    const show = (fixes: readonly FoundFix[], isDone: boolean) => {
      offers = fixes.map((fix) => ({ ...fix, triedOn: design }));
      setSearch({ problems, offers, isDone });
    };
    const onReport = (fix: FoundFix) => show([...offers, fix], false);
    job
      .run((api, report) => api.problems.fixes(problems, report), { design, onReport })
      .then(
        (fixes) => show(fixes, true),
        (error: unknown) => {
          if (error instanceof Cancelled) return;
          show(offers, true);
          notify(`Fixes could not be tried: ${messageOf(error)}`);
        },
      );
    return () => job.cancel();
  }, [job, problems, stale]);
  const isCurrent = search.problems === problems;
  return { offers: isCurrent ? search.offers : [], isTrying: !stale && !(isCurrent && search.isDone) };
}
