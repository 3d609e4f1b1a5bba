/** Why the file cannot be written: each place leads to its spot, and has its fixes. */
import { Wrench } from 'lucide-react';
import { useCallback, useRef } from 'react';
import type { Design } from '../../src/design/design.ts';
import type { OutputFormat } from '../../src/formats/registry.ts';
import { Button } from '../controls/Button.tsx';
import { countOf } from '../controls/numbers.ts';
import { Entries } from '../panels/problems/ProblemList.tsx';
import { showDialog } from '../state/dialogs.ts';
import { edit } from '../state/document.ts';
import type { Refused, Remedy } from '../workers/refusals.ts';
import { Caution } from './Forecast.tsx';
import { useReply, type Question } from './job.ts';

interface Props {
  design: Design;
  format: OutputFormat;
  refused: Refused;
  /** The places are those of an earlier design. */
  stale: boolean;
}

function WholeFix({ design, format, onFix }: Pick<Props, 'design' | 'format'> & { onFix: () => void }) {
  const question = useCallback<Question<Remedy | undefined>>(
    (api, revision) => api.remedy(revision, format.id),
    [format],
  );
  const { answer: remedy, fault, stale } = useReply(design, question);
  if (stale) return <p className="hint">Trying other fillets…</p>;
  if (!remedy) {
    return (
      <p className="hint">
        {fault ??
          'Smaller fillets alone would not help. Where no fix is offered, move a hub or thin the beams.'}
      </p>
    );
  }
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

export function RefusedPlaces({ design, format, refused: { places, count }, stale }: Props) {
  const section = useRef<HTMLElement>(null);
  // A fix takes its own button away, and the focus would go with it.
  const keepFocus = () => section.current?.closest<HTMLElement>('[role=dialog]')?.focus();
  const listed = count > places.length ? `, of which ${places.length} are listed` : '';
  return (
    <section
      className="export-refusal"
      aria-label="Places to mend"
      aria-live="polite"
      aria-busy={stale}
      ref={section}
    >
      <Caution>{`${format.label} cannot hold this lattice exactly in ${countOf(count, 'place')}${listed}. Click a place to see it, or export a mesh instead.`}</Caution>
      <Entries problems={places} stale={stale} onFix={keepFocus} onGo={() => showDialog(undefined)} />
      {!stale && <WholeFix design={design} format={format} onFix={keepFocus} />}
    </section>
  );
}
