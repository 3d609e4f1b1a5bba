import { useEffect, useState } from 'react';
import type { Design } from '../../src/design/design.ts';
import { newJob } from '../engine/engine.ts';
import type { Question } from '../engine/pool.ts';
import { Cancelled } from '../engine/thread.ts';
import { messageOf } from './notices.ts';

/** A job that is cancelled when its component goes. */
export function useJob() {
  const [job] = useState(newJob);
  useEffect(() => () => job.cancel(), [job]);
  return job;
}

interface Reply<Answer> {
  readonly design?: Design;
  readonly question?: Question<Answer>;
  readonly answer?: Answer;
  readonly fault?: string;
}

/** Puts each new question to the pool. While `stale`, the reply is to an earlier one. */
export function useReply<Answer>(design: Design, question: Question<Answer>) {
  const job = useJob();
  const [reply, setReply] = useState<Reply<Answer>>({});
  useEffect(() => {
    job.run(question, { design }).then(
      (answer) => setReply({ design, question, answer }),
      (error) => error instanceof Cancelled || setReply({ design, question, fault: messageOf(error) }),
    );
  }, [job, design, question]);
  return {
    answer: reply.answer,
    fault: reply.fault,
    stale: reply.design !== design || reply.question !== question,
  };
}
