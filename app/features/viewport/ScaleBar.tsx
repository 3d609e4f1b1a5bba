import { scaleBarOf } from '../../state/camera/scale.ts';
import { useScale, useView } from '../../state/view.ts';

const LONGEST_PIXELS = 110;

export function ScaleBar() {
  const pixels = useScale((scale) => scale.pixels);
  const orthographic = useView((view) => view.orthographic);
  if (!pixels || !Number.isFinite(pixels)) return null;
  const { width, label } = scaleBarOf(pixels, LONGEST_PIXELS, orthographic);
  return (
    <div className="scale-bar" role="img" aria-label={`Scale: ${label}`} style={{ width }}>
      {label}
    </div>
  );
}
