import { ArrowLeftRight, Copy, Download, X } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { Size } from '../../../src/render/rect.ts';
import { MAX_SIDE } from '../../../src/render/screenshot.ts';
import { useProjection } from '../../state/camera/projection.ts';
import { useModel } from '../../state/model.ts';
import { messageOf, notify, showTask } from '../../state/notices.ts';
import { useView } from '../../state/view.ts';
import { Button } from '../../ui/Button.tsx';
import { ChoiceEntry, Labelled, NumberField, Segmented } from '../../ui/fields.tsx';
import { copyPicture, drawPreview, hasLegend, pictureSize, savePicture, screenSize } from './capture.ts';
import {
  BACKGROUNDS,
  changeSettings,
  FRAMINGS,
  MIN_SIDE,
  SUPERSAMPLING,
  useSettings,
  type Settings,
} from './settings.ts';
import './screenshot.css';

const LONGEST_SIDE = 480;
const PAUSE_MS = 120;

/** The picture itself, drawn small by the same code. It waits while `paused`, to leave the GPU to the real one. */
function Preview({ size: { width, height }, paused }: { size: Size; paused: boolean }) {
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

function SizeFields({ size }: { size: Size }) {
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
