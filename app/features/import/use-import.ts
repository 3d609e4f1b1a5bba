import { useEffect, useMemo, useState, useId } from 'react';
import { pause } from '../../../src/render/pace.ts';
import { newJob } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/thread.ts';
import type { Choices, Outcome, Preview, Questions } from '../../engine/workers/import.ts';
import { whenSettled } from '../../state/document.ts';
import { fillPart } from '../../state/edits/part-edits.ts';
import { tryRegenerate } from '../../state/edits/regenerate.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { openDesign } from '../../state/open.ts';
import { CANCELLED, type Refusal } from '../../ui/refusal.ts';

/** A radius of this share of the usual beam's length leaves room for fillets at most angles. */
const SLENDERNESS = 0.08;

const suggestedRadius = ({ usualLength }: Questions, unit = 1) =>
  usualLength && Number((SLENDERNESS * usualLength * unit).toPrecision(2));

const take = (outcome: Outcome): Promise<Refusal> =>
  'design' in outcome
    ? openDesign(outcome.design)
    : whenSettled(() => tryRegenerate((design) => fillPart(design, outcome.part)));

interface Reply {
  /** Left out where the file itself could not be read. */
  readonly choices?: Choices;
  readonly preview?: Preview;
  readonly fault?: string;
}

/** Reads the files, and previews each new set of choices. The work stops with the component. */
export function useImport(files: readonly File[], onDone: () => void) {
  const [job] = useState(newJob);
  const id = useId();
  const [questions, setQuestions] = useState<Questions>();
  const [chosen, setChosen] = useState<Choices>({});
  const [reply, setReply] = useState<Reply>({});
  const [isOpening, setOpening] = useState(false);
  const choices = useMemo(
    () => questions && { ...chosen, radius: chosen.radius ?? suggestedRadius(questions, chosen.unit) },
    [questions, chosen],
  );

  useEffect(() => () => job.stop(), [job]);
  useEffect(() => {
    const asked = choices
      ? job
          .run((api) => api.import.preview({ id, files }, choices))
          .then((preview) => setReply({ choices, preview }))
      : job.run((api) => api.import.questions({ id, files })).then(setQuestions);
    asked.catch((error) => error instanceof Cancelled || setReply({ choices, fault: messageOf(error) }));
  }, [job, id, files, choices]);

  const isBusy = isOpening || (choices ? reply.choices !== choices : !reply.fault);
  const canOpen = choices !== undefined && !isOpening && (isBusy || !reply.fault);

  /** The dialog gives way to the build, which has its own progress bar and its own Cancel. */
  async function open() {
    if (!canOpen) return;
    setOpening(true);
    try {
      const outcome = await job.run<Outcome>((api) => api.import.outcome({ id, files }, choices));
      onDone();
      // Taking in a large graph and handing it on each cost a moment. The page answers in between.
      await pause(0);
      const refusal = await take(outcome);
      if (refusal && refusal !== CANCELLED) notify(`${files[0].name} was not opened. ${messageOf(refusal)}`);
    } catch (error) {
      if (!(error instanceof Cancelled)) setReply({ choices, fault: messageOf(error) });
    } finally {
      setOpening(false);
    }
  }

  return {
    questions,
    choices,
    choose: (change: Choices) => setChosen((before) => ({ ...before, ...change })),
    preview: reply.preview,
    fault: isBusy ? undefined : reply.fault,
    isBusy,
    canOpen,
    open,
  };
}
