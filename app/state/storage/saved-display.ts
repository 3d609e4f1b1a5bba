/** The display's settings as plain JSON, so that a picture can bring its view back. */
import { normalize, type Vec3 } from '../../../src/math/vector.ts';
import { DEFAULT_DISPLAY, LIMITS, useDisplay, type Display } from '../display.ts';
import { useView } from '../view.ts';

export type SavedDisplay = Display & { readonly colorByKind: boolean };

export const savedDisplay = (): SavedDisplay => ({
  ...useDisplay.getState(),
  colorByKind: useView.getState().colorByKind,
});

function directionIn(value: unknown): Vec3 | undefined {
  if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite)) return undefined;
  const [x, y, z] = value as number[];
  const size = Math.hypot(x, y, z);
  return size > 1e-100 && size < 1e100 ? normalize([x, y, z]) : undefined;
}

/** A setting that is missing, or that this release does not know, takes its default. */
export function restoreDisplay(saved: unknown): void {
  const fields: Partial<Record<string, unknown>> = typeof saved === 'object' ? { ...saved } : {};
  const among = <Key extends keyof Display>(key: Key, ...choices: Display[Key][]) =>
    choices.find((choice) => choice === fields[key]) ?? DEFAULT_DISPLAY[key];
  const within = <Key extends keyof typeof LIMITS>(key: Key) => {
    const [value, { min, max }] = [fields[key], LIMITS[key]];
    return typeof value === 'number' && value >= min && value <= max ? value : DEFAULT_DISPLAY[key];
  };
  useDisplay.setState({
    material: among('material', 'metal', 'matte'),
    shadows: among('shadows', true, false),
    overlay: among('overlay', 'none', 'zebra', 'radius', 'overhang'),
    stripes: within('stripes'),
    largestRadius: within('largestRadius'),
    buildDirection: directionIn(fields.buildDirection) ?? DEFAULT_DISPLAY.buildDirection,
    criticalAngle: within('criticalAngle'),
    cut: among('cut', true, false),
    cutNormal: directionIn(fields.cutNormal) ?? DEFAULT_DISPLAY.cutNormal,
    cutPosition: within('cutPosition'),
    sharp: among('sharp', true, false),
  });
  useView.setState({ colorByKind: fields.colorByKind === true });
}
