/** The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
export function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

function lengthLabel(millimetres: number): string {
  const [size, unit] = millimetres < 0.1 ? [1e-3, 'µm'] : millimetres < 1000 ? [1, 'mm'] : [1000, 'm'];
  return `${Number((millimetres / size).toPrecision(1))} ${unit}`;
}

/**
 * A bar of a round length, at most `longest` pixels wide. In perspective it holds only at the depth of the point
 * that the camera turns about, and says so with ≈.
 */
export function scaleBarOf(pixelsPerMillimetre: number, longest: number, orthographic: boolean) {
  const length = roundLength(longest / pixelsPerMillimetre);
  return { width: length * pixelsPerMillimetre, label: `${orthographic ? '' : '≈ '}${lengthLabel(length)}` };
}
