/** What the user has chosen for pictures. It outlasts the tab, and all tabs share it. */
import { create } from 'zustand';
import type { Background } from '../../../src/render/look.ts';
import { MAX_SIDE } from '../../../src/render/screenshot.ts';
import type { Size } from '../../../src/render/rect.ts';
import { slot } from '../../state/storage/local.ts';

export const MIN_SIDE = 16;

export const FRAMINGS = { view: 'As on screen', fit: 'Fit the lattice' } as const;
export const BACKGROUNDS = {
  theme: 'Theme',
  white: 'White',
  transparent: 'Transparent',
} as const satisfies Record<Background, string>;
/** `auto` is as many as the view takes at rest. */
export const SUPERSAMPLING = { auto: 'Auto', x1: 'Off', x4: '4×', x16: '16×', x64: '64×' } as const;

export interface Settings {
  /** Without one, that of the canvas. */
  readonly size?: Size;
  readonly framing: keyof typeof FRAMINGS;
  readonly background: Background;
  readonly supersampling: keyof typeof SUPERSAMPLING;
  readonly scaleBar: boolean;
  readonly legend: boolean;
  readonly carriesDesign: boolean;
}

export const samplesOf = ({ supersampling }: Settings): number | undefined =>
  supersampling === 'auto' ? undefined : Number(supersampling.slice(1));

const stored = slot('localStorage', 'quador.picture');

function storedFields(): Partial<Record<string, unknown>> {
  try {
    return Object(JSON.parse(stored.read() ?? '{}'));
  } catch {
    return {};
  }
}

const isSide = (side: unknown): side is number =>
  typeof side === 'number' && Number.isInteger(side) && side >= MIN_SIDE && side <= MAX_SIDE;

/** The first choice is the default. */
function among<Choice extends string>(choices: Readonly<Record<Choice, string>>, value: unknown): Choice {
  const names = Object.keys(choices) as Choice[];
  return names.find((name) => name === value) ?? names[0];
}

function storedSettings(): Settings {
  const fields = storedFields();
  const { width, height }: Partial<Record<string, unknown>> = Object(fields.size);
  return {
    size: isSide(width) && isSide(height) ? { width, height } : undefined,
    framing: among(FRAMINGS, fields.framing),
    background: among(BACKGROUNDS, fields.background),
    supersampling: among(SUPERSAMPLING, fields.supersampling),
    scaleBar: fields.scaleBar === true,
    legend: fields.legend === true,
    carriesDesign: fields.carriesDesign !== false,
  };
}

export const useSettings = create<Settings>((set) => {
  // Another tab may change them.
  window.addEventListener('storage', ({ key }) => key === 'quador.picture' && set(storedSettings()));
  return storedSettings();
});

export function changeSettings(change: Partial<Settings>) {
  useSettings.setState(change);
  stored.write(JSON.stringify(useSettings.getState()));
}
