/** What the file will be, and what in the design its reader should know of. */
import { TriangleAlert } from 'lucide-react';
import { useCallback } from 'react';
import type { Design } from '../../src/design/design.ts';
import type { Estimate, OutputFormat, WriteOptions } from '../../src/formats/registry.ts';
import type { ProblemKind } from '../../src/solid/reports.ts';
import { countOf } from '../controls/numbers.ts';
import { formatBytes, formatCount } from '../controls/quantities.ts';
import { useProblems } from '../state/problems.ts';
import type { Refused } from '../workers/refusals.ts';
import { useReply, type Question } from './job.ts';

function figuresOf({ bytes, exactBytes, triangles, exactTriangles, layers }: Estimate) {
  return Object.entries({
    Triangles: triangles !== undefined && formatCount(triangles, exactTriangles === true),
    Layers: layers !== undefined && formatCount(layers),
    'File size': exactBytes ? formatBytes(bytes) : `about ${formatBytes(bytes, 0, 2)}`,
  }).filter(([, figure]) => figure);
}

export function useForecast(design: Design, format: OutputFormat, options: WriteOptions) {
  const question = useCallback<Question<Estimate | Refused>>(
    (api, revision) => api.forecast(revision, format.id, options),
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
        <dl>
          {figuresOf(estimate).map(([name, figure]) => (
            <div key={name}>
              <dt className="caption">{name}</dt>
              <dd>{figure}</dd>
            </div>
          ))}
        </dl>
      ) : fault && !stale ? (
        <p role="alert">{fault}</p>
      ) : (
        <p className="hint">Working out the size…</p>
      )}
    </div>
  );
}

const CAUTIONS: readonly { kinds: readonly ProblemKind[]; say: (count: number) => string }[] = [
  {
    kinds: ['reduced-fillet'],
    say: (count) =>
      `${countOf(count, 'fillet')} had to be reduced to fit. The file has what the picture shows.`,
  },
  {
    kinds: ['colliding-beams', 'overlapping-hubs'],
    say: (count) =>
      `Parts collide in ${countOf(count, 'place')}. They are united there without a fillet, which takes longer.`,
  },
  { kinds: ['loose-part'], say: () => 'The lattice is not all of one piece. Loose parts would print apart.' },
];

export const Caution = ({ children }: { children: string }) => (
  <p className="export-caution">
    <TriangleAlert size={14} />
    {children}
  </p>
);

export function Cautions() {
  const { problems, checking } = useProblems();
  if (checking) return <p className="hint">The design is still being checked for problems…</p>;
  return CAUTIONS.map(({ kinds, say }) => {
    const count = problems.reduce((sum, { kind, count }) => sum + (kinds.includes(kind) ? count : 0), 0);
    return count > 0 && <Caution key={kinds[0]}>{say(count)}</Caution>;
  });
}
