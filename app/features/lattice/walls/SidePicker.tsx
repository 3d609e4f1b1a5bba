import { SIDES, type Side } from '../../../../src/design/design.ts';
import { useDocument } from '../../../state/document.ts';
import { Button } from '../../../ui/Button.tsx';
import { Labelled } from '../../../ui/fields.tsx';

interface SidePickerProps {
  caption: string;
  /** The sides that can be chosen. */
  offered: readonly Side[];
  chosen: readonly Side[];
  onToggle: (side: Side, on: boolean) => void;
}

const PLACES = ['Left', 'Right', 'Front', 'Back', 'Bottom', 'Top'];
const WRAPPED_PLACES = ['Start of the arc', 'End of the arc', 'Inside', 'Outside', 'Bottom', 'Top'];

/** A button for each side, which stays pressed. Its tooltip names the side as the view cube does. */
export function SidePicker({ caption, offered, chosen, onToggle }: SidePickerProps) {
  const isWrapped = useDocument(({ design: { lattice } }) => lattice.kind === 'tiled' && !!lattice.wrap);
  return (
    <Labelled caption={caption}>
      <div className="side-picker" role="group" aria-label={caption}>
        {offered.map((side) => (
          <Button
            key={side}
            label={side.toUpperCase().replace('-', '−')}
            tip={(isWrapped ? WRAPPED_PLACES : PLACES)[SIDES.indexOf(side)]}
            small
            aria-pressed={chosen.includes(side)}
            onClick={() => onToggle(side, !chosen.includes(side))}
          />
        ))}
      </div>
    </Labelled>
  );
}
