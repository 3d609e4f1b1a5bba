/** What the file will be, and what in the design its reader should know of. */
import { TriangleAlert } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { Design } from '../../../src/design/design.ts';
import type { Estimate, OutputFormat, WriteOptions } from '../../../src/formats/registry.ts';
import { groupProblems } from '../../../src/solid/problem-counts.ts';
import type { ProblemKind } from '../../../src/solid/reports.ts';
import type { Question } from '../../engine/pool.ts';
import type { Refused } from '../../engine/workers/refusals.ts';
import { useProblems } from '../../state/problems.ts';
import { useReply } from '../../state/use-reply.ts';
import { Figures } from '../../ui/Dialog.tsx';
import { formatBytes, formatCount } from '../../ui/quantities.ts';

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

export const CountLine = ({ name, count, note }: { name: string; count: number; note?: string }) => (
  <p>
    <b>
      {name}: {formatCount(count)}.
    </b>{' '}
    {note}
  </p>
);

/** In the words and the numbers of the list of problems. */
export function Cautions() {
  const { problems, checking, fault } = useProblems();
  if (fault) return <Caution>{fault}</Caution>;
  if (checking) return <p className="hint">The design is still being checked for problems…</p>;
  return (
    problems.length > 0 && (
      <Caution>
        {groupProblems(problems).map(({ kind, name, count }) => (
          <CountLine key={kind} name={name} count={count} note={CONSEQUENCES[kind]} />
        ))}
      </Caution>
    )
  );
}
