import { Copy, Download, X } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Size } from '../../../src/render/rect.ts';
import { useProjection } from '../../state/camera/projection.ts';
import { messageOf, notify } from '../../state/notices.ts';
import { showTask } from '../../state/tasks.ts';
import { Button } from '../../ui/Button.tsx';
import { ChoiceEntry, Labelled, Segmented } from '../../ui/fields.tsx';
import { copyPicture, hasLegend, pictureSize, savePicture, screenSize } from './capture.ts';
import { Preview } from './Preview.tsx';
import {
  BACKGROUNDS,
  changeSettings,
  FRAMINGS,
  SUPERSAMPLING,
  useSettings,
  type Settings,
} from './settings.ts';
import { SizeFields } from './SizeFields.tsx';
import './screenshot.css';

interface TickProps {
  name: 'scaleBar' | 'legend' | 'carriesDesign';
  label: string;
  hint?: string;
}

function Tick({ name, label, hint }: TickProps) {
  const checked = useSettings((settings) => settings[name]);
  return (
    <div className="picture-tick">
      <label>
        <input type="checkbox" checked={checked} onChange={() => changeSettings({ [name]: !checked })} />
        {label}
      </label>
      {hint && <p className="hint">{hint}</p>}
    </div>
  );
}

/** One picture at a time. If the dialog is closed, the drawing goes on among the page's tasks. */
function useDrawing() {
  const [running, setRunning] = useState<{ fraction: number; cancel: () => void }>();
  const [outcome, setOutcome] = useState<{ done?: string; fault?: string }>({});
  const handOver = useRef<() => void>(undefined);
  useEffect(() => () => handOver.current?.(), []);
  useEffect(() => useSettings.subscribe(() => setOutcome({})), []);

  async function start(deliver: typeof savePicture, done: string) {
    if (running) return;
    const stop = new AbortController();
    const cancel = () => stop.abort();
    let task: ReturnType<typeof showTask> | undefined;
    handOver.current = () => (task = showTask('Drawing the picture', cancel));
    const onProgress = (fraction: number) =>
      task ? task.advance(fraction) : setRunning({ fraction, cancel });
    setOutcome({});
    onProgress(0);
    try {
      await deliver(useSettings.getState(), { signal: stop.signal, onProgress });
      setOutcome({ done });
    } catch (error) {
      if (stop.signal.aborted) setOutcome({ done: 'Cancelled.' });
      else if (task) notify(messageOf(error));
      else setOutcome({ fault: messageOf(error) });
    } finally {
      cancel();
      task?.end();
      handOver.current = undefined;
      setRunning(undefined);
    }
  }
  return { running, ...outcome, start };
}

/** The screen's size stands in until the worker has said how much of it a fitted lattice fills. */
function usePictureSize(settings: Settings): Size {
  const viewport = useProjection((projection) => projection.size);
  const [trimmed, setTrimmed] = useState<Size>();
  const isTrimmed = !settings.size && settings.framing === 'fit';
  useEffect(() => {
    let isWanted = isTrimmed;
    // If it fails, so does the preview, which says why.
    if (isWanted)
      pictureSize(settings).then(
        (size) => isWanted && setTrimmed(size),
        () => undefined,
      );
    return () => void (isWanted = false);
  }, [isTrimmed, settings, viewport]);
  return settings.size ?? (isTrimmed ? trimmed : undefined) ?? screenSize(viewport);
}

export function PictureOptions() {
  const settings = useSettings();
  const size = usePictureSize(settings);
  const { running, done, fault, start } = useDrawing();
  return (
    <div className="picture-options">
      <Preview size={size} paused={running !== undefined} />
      <div className="dialog-stack">
        <SizeFields size={size} />
        <ChoiceEntry
          caption="Framing"
          value={settings.framing}
          options={FRAMINGS}
          onChange={(framing) => changeSettings({ framing })}
        />
        <ChoiceEntry
          caption="Background"
          value={settings.background}
          options={BACKGROUNDS}
          onChange={(background) => changeSettings({ background })}
        />
        <Labelled caption="Supersampling" unit="rays in each pixel">
          <Segmented
            label="Supersampling"
            value={settings.supersampling}
            options={SUPERSAMPLING}
            onChange={(supersampling) => changeSettings({ supersampling })}
          />
        </Labelled>
        <Tick name="scaleBar" label="Scale bar" />
        <Tick
          name="legend"
          label="Legend"
          hint={hasLegend() ? undefined : 'There is none until colours show kinds or a map.'}
        />
        <Tick
          name="carriesDesign"
          label="Design inside the PNG"
          hint="Anyone who has the file can then drop it here, and open the design with this view."
        />
      </div>
      <div className="dialog-foot picture-foot">
        {running && <progress aria-label="Drawing the picture" value={running.fraction} />}
        {fault && <p role="alert">{fault}</p>}
        <p className="hint" role="status">
          {running || fault ? '' : (done ?? 'The Screenshot button uses these options too.')}
        </p>
        {running && <Button label="Cancel" icon={X} variant="outline" onClick={running.cancel} />}
        <Button
          label="Copy"
          icon={Copy}
          variant="outline"
          aria-disabled={running !== undefined}
          onClick={() => void start(copyPicture, 'Copied to the clipboard.')}
        />
        <Button
          label="Save PNG"
          icon={Download}
          variant={running ? 'outline' : 'primary'}
          aria-disabled={running !== undefined}
          onClick={() => void start(savePicture, 'Saved.')}
        />
      </div>
    </div>
  );
}
