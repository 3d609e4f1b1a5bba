import { useScale, useView } from '../state/view.ts';

const LONGEST_PIXELS = 110;

/** The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

function lengthLabel(millimetres: number): string {
  const [size, unit] = millimetres < 0.1 ? [1e-3, 'µm'] : millimetres < 1000 ? [1, 'mm'] : [1000, 'm'];
  return `${Number((millimetres / size).toPrecision(1))} ${unit}`;
}

/** In perspective it holds only at the depth of the point that the camera turns about, and says so with ≈. */
export function ScaleBar() {
  const pixels = useScale((scale) => scale.pixels);
  const orthographic = useView((view) => view.orthographic);
  if (!pixels || !Number.isFinite(pixels)) return null;
  const length = roundLength(LONGEST_PIXELS / pixels);
  const label = `${orthographic ? '' : '≈ '}${lengthLabel(length)}`;
  return (
    <div className="scale-bar" role="img" aria-label={`Scale: ${label}`} style={{ width: length * pixels }}>
      {label}
    </div>
  );
}
