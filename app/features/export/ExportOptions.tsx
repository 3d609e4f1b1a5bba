import { Download, FileOutput } from 'lucide-react';
import { useEffect } from 'react';
import { hasWalls } from '../../../src/design/sides.ts';
import { whenSettled } from '../../state/document.ts';
import { useModel, type Model } from '../../state/model.ts';
import { Button } from '../../ui/Button.tsx';
import { formatBytes } from '../../ui/numbers.ts';
import {
  cancelExport,
  chooseFormat,
  FORMATS,
  saveReady,
  startExport,
  useChoices,
  useExporting,
  watchExports,
} from './exporting.ts';
import { Caution, Cautions, Forecast, RefusedPlaces, useForecast } from './Forecast.tsx';
import { OptionFields, SlicePreview } from './OptionFields.tsx';
import './export.css';

function start() {
  const { format, options } = useChoices.getState();
  return whenSettled((design) => startExport(design, format, options));
}

function Foot({ isBlocked }: { isBlocked: boolean }) {
  const state = useExporting();
  const extension = useChoices(({ format }) => format.extension);
  const isRunning = state.step === 'writing' || state.step === 'saving';
  const isOff = isRunning || (isBlocked && state.step === 'idle');
  const fault = 'fault' in state && state.fault;
  return (
    <div className="dialog-foot export-foot">
      {isRunning && (
        <progress aria-label={state.step === 'writing' ? 'Exporting' : 'Saving'} value={state.fraction} />
      )}
      {fault && <p role="alert">{fault}</p>}
      <p className="hint" role="status">
        {state.step === 'idle' && state.news}
        {state.step === 'ready' &&
          !fault &&
          `The file is complete, at ${formatBytes(state.file.contents.size)}.`}
      </p>
      {(state.step === 'writing' || state.step === 'ready') && (
        <Button
          label={state.step === 'ready' ? 'Discard' : 'Cancel'}
          variant="outline"
          onClick={cancelExport}
        />
      )}
      <Button
        label={state.step === 'ready' ? 'Save as…' : `Export ${extension}`}
        icon={state.step === 'ready' ? Download : FileOutput}
        variant={isOff ? 'outline' : 'primary'}
        aria-disabled={isOff}
        onClick={() => void (state.step === 'ready' ? saveReady(state.file) : isOff || start())}
      />
    </div>
  );
}

function Options({ model }: { model: Model }) {
  const { format, options } = useChoices();
  const isLocked = useExporting(({ step }) => step !== 'idle');
  const forecast = useForecast(model.design, format, options);
  const { refused, stale, isBlocked } = forecast;
  const caution = format.cautionFor(model.design);
  return (
    <div className="dialog-stack">
      <fieldset className="export-options dialog-stack" disabled={isLocked}>
        <div className="export-formats" role="radiogroup" aria-label="Format">
          {FORMATS.map((choice, index) => (
            <label key={choice.id} data-first={choice.kind !== FORMATS[index - 1]?.kind}>
              <input
                type="radio"
                name="export-format"
                aria-label={choice.label}
                checked={choice === format}
                onChange={() => chooseFormat(choice)}
              />
              {choice.label}
              <small>{choice.kind === 'cad' ? 'exact solid' : choice.kind}</small>
            </label>
          ))}
        </div>
        {format.mediaType.startsWith('image/') && (
          <SlicePreview model={model} format={format} options={options} />
        )}
        <OptionFields names={format.options} model={model} options={options} />
      </fieldset>
      {refused ? (
        <RefusedPlaces design={model.design} format={format} refused={refused} stale={stale} />
      ) : (
        <Forecast {...forecast} />
      )}
      {caution ? <Caution>{caution}</Caution> : !isBlocked && <Cautions />}
      <Foot isBlocked={isBlocked} />
    </div>
  );
}

export function ExportOptions() {
  useEffect(watchExports, []);
  const model = useModel((state) => state.model);
  return model && (model.hubCount > 0 || hasWalls(model.design)) ? (
    <Options model={model} />
  ) : (
    <p>There is nothing to export yet.</p>
  );
}
