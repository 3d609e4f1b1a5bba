/** Why the file cannot be written: each place leads to its spot, and has its fixes. */
import { Wrench } from 'lucide-react';
import { useCallback, useRef } from 'react';
import type { Design } from '../../../src/design/design.ts';
import type { OutputFormat } from '../../../src/formats/registry.ts';
import type { Question } from '../../engine/pool.ts';
import type { NoRemedy, Refused, Remedy } from '../../engine/workers/refusals.ts';
import { showDialog } from '../../state/dialogs.ts';
import { edit } from '../../state/document.ts';
import { useReply } from '../../state/use-reply.ts';
import { Button } from '../../ui/Button.tsx';
import { Entries } from '../../widgets/problems/ProblemList.tsx';
import { Caution, CountLine } from './Forecast.tsx';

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
