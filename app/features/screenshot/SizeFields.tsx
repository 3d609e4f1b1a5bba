import { ArrowLeftRight } from 'lucide-react';
import { MAX_SIDE } from '../../../src/render/screenshot.ts';
import type { Size } from '../../../src/render/rect.ts';
import { Button } from '../../ui/Button.tsx';
import { Labelled, NumberField } from '../../ui/fields.tsx';
import { changeSettings, MIN_SIDE, useSettings } from './settings.ts';

const PRESETS: Readonly<Record<string, Size>> = {
  'Full HD slide': { width: 1920, height: 1080 },
  '4K slide': { width: 3840, height: 2160 },
  'One column, 90 mm at 600 dpi': { width: 2126, height: 1594 },
  'Two columns, 190 mm at 600 dpi': { width: 4488, height: 2992 },
  Square: { width: 2048, height: 2048 },
  'Poster, 8,192 px square': { width: MAX_SIDE, height: MAX_SIDE },
};
const [SCREEN, CUSTOM] = ['As on screen', 'Custom'];
const SIDE = { min: MIN_SIDE, max: MAX_SIDE, whole: true, unit: 'px' };

export function SizeFields({ size }: { size: Size }) {
  const isChosen = useSettings((settings) => settings.size !== undefined);
  const isFitted = useSettings((settings) => settings.framing === 'fit');
  const { width, height } = size;
  const preset = Object.keys(PRESETS).find(
    (name) => PRESETS[name].width === width && PRESETS[name].height === height,
  );
  const chosen = isChosen ? (preset ?? CUSTOM) : SCREEN;
  const resize = async (change: Partial<Size>) => void changeSettings({ size: { ...size, ...change } });
  return (
    <Labelled caption="Size">
      <select
        className="select"
        aria-label="Size"
        value={chosen}
        onChange={({ target }) => changeSettings({ size: PRESETS[target.value] })}
      >
        {[SCREEN, ...Object.keys(PRESETS), ...(chosen === CUSTOM ? [CUSTOM] : [])].map((name) => (
          <option key={name} value={name}>
            {name === SCREEN && isFitted ? 'Trimmed to the lattice' : name}
          </option>
        ))}
      </select>
      <div className="picture-sides">
        <NumberField
          label="Width"
          prefix="W"
          value={width}
          {...SIDE}
          onCommit={(width) => resize({ width })}
        />
        <Button
          label="Swap width and height"
          icon={ArrowLeftRight}
          iconOnly
          small
          onClick={() => void resize({ width: height, height: width })}
        />
        <NumberField
          label="Height"
          prefix="H"
          value={height}
          {...SIDE}
          onCommit={(height) => resize({ height })}
        />
      </div>
    </Labelled>
  );
}
