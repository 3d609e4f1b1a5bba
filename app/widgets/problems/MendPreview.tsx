/** Works out a mend of the whole lattice, and shows what it would do. Nothing changes until it is applied. */
import { useEffect, useRef, useState } from 'react';
import type { Design } from '../../../src/design/design.ts';
import { applyUpdate } from '../../../src/render/pack.ts';
import { Cancelled } from '../../engine/thread.ts';
import type { MendPlan } from '../../engine/workers/mend.ts';
import { announce, commit, useDocument, whenSettled } from '../../state/document.ts';
import { isSameSolid, useMended } from '../../state/model.ts';
import { messageOf } from '../../state/notices.ts';
import { useProblems, useProblemView } from '../../state/problems.ts';
import { select, useSelection } from '../../state/selection.ts';
import { useJob } from '../../state/use-reply.ts';
import { useView } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { Segmented } from '../../ui/fields.tsx';
import { formatCount, formatLength, formatPercent, formatVolume } from '../../ui/numbers.ts';
import { ColorSwitch } from './ColorSwitch.tsx';
import './problems.css';

function close() {
  const hadFocus = document.activeElement?.closest('.mend');
  useProblemView.setState({ mending: undefined });
  // The buttons go, and the focus would go with them.
  if (hadFocus)
    requestAnimationFrame(() => document.querySelector<HTMLElement>('summary.problem-state')?.focus());
}

interface Work {
  readonly fraction?: number;
  /** With the only design that it is a plan for. */
  readonly plan?: MendPlan & { readonly of: Design };
  readonly fault?: string;
}

/** Any change to the solid ends the work and its preview. */
function usePlan(): Work {
  const job = useJob();
  const [work, setWork] = useState<Work>({});
  useEffect(() => {
    let isWanted = true;
    const { design: asked, work: opened } = useDocument.getState();
    const stopWatching = useDocument.subscribe(({ design, work }) => {
      if (work !== opened || !isSameSolid(design, asked)) close();
    });
    whenSettled(async (design) => {
      if (!isWanted) return;
      const onReport = (fraction: number) => setWork({ fraction });
      const plan = await job.run((api, report) => api.mend.plan(report), { design, onReport });
      setWork({ plan: { ...plan, of: design } });
    }).catch((error: unknown) => error instanceof Cancelled || setWork({ fault: messageOf(error) }));
    return () => {
      isWanted = false;
      stopWatching();
      job.cancel();
    };
  }, [job]);
  return work;
}

async function apply({ of, design: mended }: NonNullable<Work['plan']>) {
  await announce(
    whenSettled((design) =>
      isSameSolid(design, of)
        ? commit({ ...design, lattice: mended.lattice, fillets: mended.fillets })
        : 'The design changed meanwhile, so it was not mended.',
    ),
  );
}

const changeOf = (share: number): string =>
  share === 0 ? 'stays' : `${share < 0 ? 'shrinks' : 'grows'} by ${formatPercent(Math.abs(share))}`;

function Figures({ plan: { before, after, largestMove } }: { plan: MendPlan }) {
  const rows = [
    ['Joints filleted', ...[before, after].map(({ filleted }) => formatPercent(filleted))],
    ['Contacts', ...[before, after].map(({ contacts }) => formatCount(contacts))],
    ['Volume', ...[before, after].map(({ volume }) => formatVolume(volume, 0, 3))],
  ];
  return (
    <>
      <table className="mend-figures">
        <thead>
          <tr>
            <td />
            <th scope="col">Now</th>
            <th scope="col">Mended</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, now, then]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{now}</td>
              <td>{then}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        The volume {changeOf(after.volume / before.volume - 1)}. The largest move is{' '}
        {formatLength(largestMove, 0, 3)}.
      </p>
    </>
  );
}

const Notes = ({ notes }: Pick<MendPlan, 'notes'>) => (
  <div className="hint">
    <p>In the mended lattice:</p>{' '}
    <ul className="mend-notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  </div>
);

/** Puts the mended lattice into the viewport, or for comparison the present one. */
function Comparison({ design, picture }: Required<Pick<MendPlan, 'design' | 'picture'>>) {
  const [shown, setShown] = useState<'now' | 'mended'>('mended');
  useEffect(() => {
    if (shown === 'now') return undefined;
    // Labels and handles would stand where the hubs are now.
    void select([]);
    useView.setState({ isolated: undefined });
    useMended.setState({
      mended: { design, packed: applyUpdate(undefined, picture.update), marks: picture.marks },
    });
    // A click selects in the present lattice, so that comes back.
    const stopWatching = useSelection.subscribe(({ items }) => items.length > 0 && setShown('now'));
    return () => {
      stopWatching();
      useMended.setState({ mended: undefined });
    };
  }, [design, picture, shown]);
  return (
    <Segmented label="Show" value={shown} options={{ now: 'Now', mended: 'Mended' }} onChange={setShown} />
  );
}

export default function MendPreview() {
  const { fraction, plan, fault } = usePlan();
  const isLong = useProblems((state) => state.isLong);
  const request = useProblemView((view) => view.mending);
  const section = useRef<HTMLElement>(null);
  const isWorking = !plan && !fault;
  useEffect(() => section.current?.focus({ preventScroll: true }), [request]);
  useEffect(() => void section.current?.scrollIntoView({ block: 'start' }), [request, isWorking]);

  return (
    <section className="section mend" aria-label="Mend" tabIndex={-1} ref={section}>
      <div className="section-head">
        <h2>Mend</h2>
        <span className="push-right" />
        <Button
          label={isWorking || plan?.picture ? 'Cancel' : 'Close'}
          variant="outline"
          small
          onClick={close}
        />
        {plan?.picture && <Button label="Apply" variant="primary" small onClick={() => void apply(plan)} />}
      </div>
      <div className="mend-outcome" role="status">
        {isWorking && <p className="hint">Working out the changes…</p>}
        {fault && <p>{fault} Nothing was changed.</p>}
        {plan && !plan.picture && (
          <p>
            {plan.before.contacts > 0 ? plan.notes.join(' ') : 'Nothing to mend: no hubs or beams collide.'}
          </p>
        )}
        {plan?.picture && <Figures plan={plan} />}
      </div>
      {isWorking && <progress aria-label="Mending" value={fraction} />}
      {plan?.picture && <Comparison design={plan.design} picture={plan.picture} />}
      {isLong && <ColorSwitch />}
      {plan?.picture && <Notes notes={plan.notes} />}
    </section>
  );
}
