import { useEffect, useState } from 'react';
import type { Size } from '../../../src/render/rect.ts';
import { useModel } from '../../state/model.ts';
import { messageOf } from '../../state/notices.ts';
import { useView } from '../../state/view.ts';
import { drawPreview } from './capture.ts';
import { useSettings } from './settings.ts';

const LONGEST_SIDE = 480;
const PAUSE_MS = 120;

/** The picture itself, drawn small by the same code. It waits while `paused`, to leave the GPU to the real one. */
export function Preview({ size: { width, height }, paused }: { size: Size; paused: boolean }) {
  const { framing, background, supersampling, scaleBar, legend } = useSettings();
  const theme = useView((view) => view.theme);
  const model = useModel((state) => state.model);
  const wanted = [
    width,
    height,
    framing,
    background,
    supersampling,
    scaleBar,
    legend,
    theme,
    model?.work,
  ].join();
  const [shown, setShown] = useState<{ of: string; address?: string; fault?: string }>();
  const { address, fault } = shown ?? {};
  const isStale = shown?.of !== wanted;

  useEffect(() => {
    if (paused || !isStale) return;
    const stop = new AbortController();
    const timer = window.setTimeout(() => {
      drawPreview(useSettings.getState(), LONGEST_SIDE, stop.signal).then(
        (png) => stop.signal.aborted || setShown({ of: wanted, address: URL.createObjectURL(png) }),
        (error) => stop.signal.aborted || setShown({ of: wanted, fault: messageOf(error) }),
      );
    }, PAUSE_MS);
    return () => {
      window.clearTimeout(timer);
      stop.abort();
    };
  }, [wanted, isStale, paused]);

  useEffect(() => (address ? () => URL.revokeObjectURL(address) : undefined), [address]);

  return (
    <div className="picture-preview" aria-busy={isStale}>
      {address ? <img src={address} alt="Preview" /> : <p className="hint">{fault ?? 'Drawing…'}</p>}
    </div>
  );
}
