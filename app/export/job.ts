import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import type { Design } from '../../src/design/design.ts';
import { pause } from '../../src/render/pace.ts';
import { messageOf } from '../state/notices.ts';
import type { ExportApi } from '../workers/export.worker.ts';
import { sendDesign, type Revision } from '../workers/revision.ts';
import { Cancelled, Job } from '../workers/thread.ts';

/** A new worker has to build the solid again, so a run that is overtaken gets this long to end by itself. */
const GRACE_MS = 500;

export type Question<Answer> = (api: Remote<ExportApi>, revision: Revision) => Promise<Answer>;

export const exportJob = () =>
  new Job<ExportApi>(
    () => new Worker(new URL('../workers/export.worker.ts', import.meta.url), { type: 'module' }),
  );

export const ask = <Answer>(job: Job<ExportApi>, design: Design, question: Question<Answer>) =>
  job.run((api) => sendDesign(api, design, (revision) => question(api, revision)));

interface Reply<Answer> {
  readonly design?: Design;
  readonly question?: Question<Answer>;
  readonly answer?: Answer;
  readonly fault?: string;
}

/** Puts each new question to a worker of the component's own. While `stale`, the reply is to an earlier one. */
export function useReply<Answer>(design: Design, question: Question<Answer>) {
  const [job] = useState(exportJob);
  const [reply, setReply] = useState<Reply<Answer>>({});
  useEffect(() => () => job.stop(), [job]);
  useEffect(() => {
    let isWanted = true;
    void Promise.race([job.rested, pause(GRACE_MS)]).then(async () => {
      if (!isWanted) return;
      try {
        setReply({ design, question, answer: await ask(job, design, question) });
      } catch (error) {
        if (!(error instanceof Cancelled)) setReply({ design, question, fault: messageOf(error) });
      }
    });
    return () => void (isWanted = false);
  }, [job, design, question]);
  return {
    answer: reply.answer,
    fault: reply.fault,
    stale: reply.design !== design || reply.question !== question,
  };
}
