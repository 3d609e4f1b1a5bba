/** What the file will be, and what in the design its reader should know of. */
import { TriangleAlert, Wrench } from 'lucide-react';
import { useCallback, useRef, type ReactNode } from 'react';
import type { Design } from '../../../src/design/design.ts';
import type { Estimate, OutputFormat, WriteOptions } from '../../../src/formats/writers.ts';
import type { ProblemKind } from '../../../src/solid/reports.ts';
import type { Question } from '../../engine/pool.ts';
import type { NoRemedy, Refused, Remedy } from '../../engine/workers/refusals.ts';
import { showDialog } from '../../state/dialogs.ts';
import { edit } from '../../state/document.ts';
import { useProblems } from '../../state/problems.ts';
import { useReply } from '../../state/use-reply.ts';
import { Button } from '../../ui/Button.tsx';
import { Figures } from '../../ui/Dialog.tsx';
import { formatBytes, formatCount } from '../../ui/numbers.ts';
import { Entries } from '../../widgets/problems/Entries.tsx';

function figuresOf({ bytes, exactBytes, triangles, exactTriangles, layers }: Estimate) {
  return {
    Triangles: triangles !== undefined && formatCount(triangles, exactTriangles === true),
    Layers: layers !== undefined && formatCount(layers),
    'File size': exactBytes ? formatBytes(bytes) : `about ${formatBytes(bytes, 0, 2)}`,
  };
}

export function useForecast(design: Design, format: OutputFormat, options: WriteOptions) {
  const question = useCallback<Question<Estimate | Refused>>(
    (api) => api.export.estimate(format.id, options),
    [format, options],
  );
  const { answer, fault, stale } = useReply(design, question);
  const isCad = format.kind === 'cad';
  const estimate = answer && 'bytes' in answer ? answer : undefined;
  return {
    estimate,
    refused: isCad && answer && 'places' in answer ? answer : undefined,
    fault,
    stale,
    /** A CAD solid is refused often enough that its export waits for the check. */
    isBlocked: isCad && (stale || !estimate),
  };
}

export function Forecast({ estimate, fault, stale }: ReturnType<typeof useForecast>) {
  return (
    <div className="export-forecast" aria-live="polite" aria-busy={stale}>
      {estimate ? (
        <Figures figures={figuresOf(estimate)} />
      ) : fault && !stale ? (
        <p role="alert">{fault}</p>
      ) : (
        <p className="hint">Working out the size…</p>
      )}
    </div>
  );
}

/** What each kind of problem means for the file. */
const CONSEQUENCES: Record<ProblemKind, string> = {
  'overlapping-hubs': 'United without a fillet, which takes longer.',
  'colliding-beams': 'United without a fillet, which takes longer.',
  'loose-part': 'They would print apart.',
  'sealed-cavity': 'The powder or resin in them cannot get out.',
  crease: 'They stay sharp in the file.',
  'reduced-fillet': 'The file has what the picture shows.',
  'dormant-edit': 'They have no effect on the file.',
};

export const Caution = ({ children }: { children: ReactNode }) => (
  <div className="export-caution">
    <TriangleAlert size={14} />
    <div>{children}</div>
  </div>
);

const CountLine = ({ name, count, note }: { name: string; count: number; note?: string }) => (
  <p>
    <b>
      {name}: {formatCount(count)}.
    </b>{' '}
    {note}
  </p>
);

/** In the words and the numbers of the list of problems. */
export function Cautions() {
  const { groups, checking, fault } = useProblems();
  if (fault) return <Caution>{fault}</Caution>;
  if (checking) return <p className="hint">The design is still being checked for problems…</p>;
  return (
    groups.length > 0 && (
      <Caution>
        {groups.map(({ kind, name, count }) => (
          <CountLine key={kind} name={name} count={count} note={CONSEQUENCES[kind]} />
        ))}
      </Caution>
    )
  );
}

// Why the file cannot be written: each place leads to its spot, and has its fixes.

interface Props {
  design: Design;
  format: OutputFormat;
  refused: Refused;
  /** The places are those of an earlier design. */
  stale: boolean;
}

const ADVICE: Record<NoRemedy, string> = {
  'only-sharp':
    'No smaller fillets were found that help. With the rule Sharp the lattice can be written, but every joint is then a crease.',
  'not-fillets':
    'Smaller fillets alone would not help. Where no fix is offered, move a hub or thin the beams.',
};

function WholeFix({ design, format, onFix }: Pick<Props, 'design' | 'format'> & { onFix: () => void }) {
  const question = useCallback<Question<Remedy | NoRemedy>>((api) => api.export.remedy(format.id), [format]);
  const { answer: remedy, fault, stale } = useReply(design, question);
  if (stale) return <p className="hint">Trying other fillets…</p>;
  if (typeof remedy !== 'object') return <p className="hint">{remedy ? ADVICE[remedy] : fault}</p>;
  return (
    <div className="export-remedy">
      <Button
        label={remedy.label}
        icon={Wrench}
        variant="outline"
        onClick={() => {
          onFix();
          void edit((present) => ({ ...present, fillets: remedy.fillets }));
        }}
      />
      <span className="hint">Clears every place.</span>
    </div>
  );
}

export function RefusedPlaces({ design, format, refused, stale }: Props) {
  const { places, isPartial, collisions, joints } = refused;
  const section = useRef<HTMLElement>(null);
  // A fix takes its own button away, and the focus would go with it.
  const keepFocus = () => section.current?.closest<HTMLElement>('[role=dialog]')?.focus();
  return (
    <section
      className="export-refusal"
      aria-label="Places to mend"
      aria-live="polite"
      aria-busy={stale}
      ref={section}
    >
      <Caution>
        <p>
          {format.label} cannot hold this lattice exactly. Click a place to see it, or export a mesh instead.
        </p>
        {collisions.map((group) => (
          <CountLine key={group.name} {...group} />
        ))}
        {joints > 0 && <CountLine name={`Joints that only ${format.label} refuses`} count={joints} />}
        {isPartial && <p>The first {places.length} are listed.</p>}
      </Caution>
      <Entries problems={places} stale={stale} onFix={keepFocus} onGo={() => showDialog(undefined)} />
      {!stale && <WholeFix design={design} format={format} onFix={keepFocus} />}
    </section>
  );
}
