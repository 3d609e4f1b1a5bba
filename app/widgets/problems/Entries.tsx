/** Problems of one kind, a page or one at a time. Each leads to its place, and has its fixes. */
import { ChevronLeft, ChevronRight, Drill, PackageOpen, Wrench } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import type { Design } from '../../../src/design/design.ts';
import { distance, type Vec3 } from '../../../src/math/vector.ts';
import type { HubReport, Problem } from '../../../src/solid/reports.ts';
import { solidWorker } from '../../engine/engine.ts';
import { Cancelled } from '../../engine/thread.ts';
import type { FoundFix } from '../../engine/workers/problems.ts';
import { useRig } from '../../state/camera/camera-rig.ts';
import { lookAt } from '../../state/camera/close-up.ts';
import { currentSection } from '../../state/display.ts';
import { announce, commit, useDocument, whenSettled } from '../../state/document.ts';
import { isSameSolid, useModel } from '../../state/model.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { select, useReports, type Item } from '../../state/selection.ts';
import { showWalls, useTools } from '../../state/tools.ts';
import { useJob } from '../../state/use-reply.ts';
import { frame, useView } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { countOf, formatCount } from '../../ui/numbers.ts';
import './problems.css';

// The fixes of the problems on show. Trying one takes a build, so it is done in a worker that edits never wait for.

interface Offer extends FoundFix {
  /** The only design for which the fix is known to help. */
  readonly triedOn: Design;
}

interface Search {
  readonly problems?: readonly Problem[];
  readonly offers: readonly Offer[];
  readonly isDone?: boolean;
}

/** Offers come one by one. While `stale`, the problems are those of an earlier design, and nothing is tried. */
function useFixes(problems: readonly Problem[], stale: boolean) {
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

/** In hub radii: how much is shown around a problem. */
const SURROUNDINGS = 7;
const MOST_HUBS_SELECTED = 200;

/** A dormant edit names something that is not there. */
const hasPlace = (problem: Problem): boolean => problem.point !== undefined;

function itemsOf({ kind, pair, hubs }: Problem): Item[] {
  if (pair) return [{ kind: 'fillet', ...pair }];
  if (kind === 'colliding-beams' && hubs.length === 4) {
    return [0, 2].map((first) => ({ kind: 'beam', hub: hubs[first], toward: hubs[first + 1] }));
  }
  return hubs.slice(0, MOST_HUBS_SELECTED).map((hub) => ({ kind: 'hub', hub }));
}

/** Otherwise it is about a beam of the hub that meets another wall. */
const isAtFoot = ({ point }: Problem, { center, radius }: HubReport): boolean =>
  !point || distance(point, center) < 2 * radius;

/** The camera turns only if something hides the place. */
async function frameInView(center: Vec3, radius: number) {
  const { rig } = useRig.getState();
  const viewer = rig && { from: rig.pose.from, standOff: rig.standOff, section: currentSection() };
  frame({ center, radius }, viewer && (await solidWorker.openSide(center, radius, viewer)));
}

async function goTo(problem: Problem) {
  if (useView.getState().isolated !== undefined) useView.setState({ isolated: undefined });
  if (problem.kind === 'sealed-cavity') return showWalls();
  await select(itemsOf(problem));
  const hub = useReports.getState().hubs.at(0);
  if (hub?.foot && problem.atWall && isAtFoot(problem, hub)) {
    await Promise.all([select([{ kind: 'foot', hub: hub.id }]), lookAt({ hub: hub.id })]);
  } else if (hub && problem.point) await frameInView(problem.point, SURROUNDINGS * hub.radius);
}

const applyFix = ({ triedOn, lattice = triedOn.lattice, fillets }: Offer): Promise<boolean> =>
  announce(
    whenSettled((design) =>
      isSameSolid(design, triedOn)
        ? commit({ ...design, lattice, fillets })
        : 'The design changed meanwhile, so the fix was not made.',
    ),
  );

/** Only one page is drawn, and only its fixes are looked for, however long the list. */
const PAGE = 5;

interface EntryProps {
  problem: Problem;
  offers: readonly Offer[];
  /** The problem is that of an earlier design. */
  stale: boolean;
  onFix: () => void;
  onGo?: () => void;
}

/** Where the powder should leave is the user's choice, so these only lead to the controls. */
function WaysOut() {
  const hasSkin = useDocument(({ design }) => design.lattice.skin !== undefined);
  const drill = () => {
    showWalls();
    useTools.setState({ mode: 'drill' });
  };
  return (
    hasSkin && (
      <>
        <Button label="Place a hole" icon={Drill} small onClick={drill} />
        <Button label="Open a side" icon={PackageOpen} small onClick={showWalls} />
      </>
    )
  );
}

function Entry({ problem, offers, stale, onFix, onGo }: EntryProps) {
  const text = (
    <>
      {problem.message}
      {problem.count > 1 && <span className="hint"> In {countOf(problem.count, 'like place')}.</span>}
    </>
  );
  return (
    <li>
      {hasPlace(problem) ? (
        <button
          type="button"
          className="problem-text"
          onClick={() => {
            onGo?.();
            void goTo(problem);
          }}
        >
          {text}
        </button>
      ) : (
        <p className="problem-text">{text}</p>
      )}
      {problem.kind === 'sealed-cavity' && <WaysOut />}
      {offers.map((offer) => (
        <Button
          key={offer.label}
          label={offer.label}
          icon={Wrench}
          small
          disabled={stale}
          onClick={() => {
            onFix();
            void applyFix(offer);
          }}
        />
      ))}
    </li>
  );
}

interface EntriesProps extends Omit<EntryProps, 'problem' | 'offers'> {
  problems: readonly Problem[];
  /** What the first is, such as "deepest". They are then shown one at a time, and a step to the next goes to its place. */
  order?: string;
}

const ORDINALS = new Intl.PluralRules('en', { type: 'ordinal' });
const ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };

const rankOf = (rank: number, order: string): string =>
  `The ${rank === 1 ? '' : `${rank}${ENDINGS[ORDINALS.select(rank)] ?? 'th'} `}${order}`;

export function Entries({ problems, order, ...entry }: EntriesProps) {
  const [wanted, setPage] = useState(0);
  const size = order ? 1 : PAGE;
  const last = Math.ceil(problems.length / size) - 1;
  const page = Math.min(wanted, last);
  const shown = useMemo(() => problems.slice(page * size, (page + 1) * size), [problems, page, size]);
  function turnTo(next: number) {
    setPage(next);
    if (order && hasPlace(problems[next])) void goTo(problems[next]);
  }
  const { offers, isTrying } = useFixes(shown, entry.stale);
  return (
    <>
      {last > 0 && (
        <div className="problem-pages">
          <span className="hint">
            {order ? rankOf(page + 1, order) : `Page ${formatCount(page + 1)} of ${formatCount(last + 1)}`}
          </span>
          <Button
            label={order ? 'Previous problem' : 'Previous problems'}
            icon={ChevronLeft}
            iconOnly
            small
            onClick={() => turnTo(page > 0 ? page - 1 : last)}
          />
          <Button
            label={order ? 'Next problem' : 'Next problems'}
            icon={ChevronRight}
            iconOnly
            small
            onClick={() => turnTo(page < last ? page + 1 : 0)}
          />
        </div>
      )}
      <ul>
        {shown.map((problem, at) => (
          <Entry
            key={`${problem.hubs.slice(0, 4).join()} ${problem.message}`}
            problem={problem}
            offers={offers.filter(({ index }) => index === at)}
            {...entry}
          />
        ))}
      </ul>
      {isTrying && <p className="hint problem-note">Trying fixes…</p>}
    </>
  );
}
