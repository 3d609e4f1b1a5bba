import { Popover } from 'radix-ui';
import { useContext, useId, useState, type KeyboardEvent } from 'react';
import { create } from 'zustand';
import { asOwnGesture } from './gesture.ts';
import { CaptionUnit } from './Labelled.tsx';
import { explainRefusal, formatNumber, readNumber, type NumberRule } from './numbers.ts';
import { CANCELLED } from './refusal.ts';
import './controls.css';

export interface NumberFieldProps extends NumberRule {
  /** The accessible name. */
  label: string;
  /** The subject of every message, where the field's caption on the page is not its label. */
  subject?: string;
  value: number;
  /** May answer with the reason for turning the value down. */
  onCommit: (value: number) => Promise<string | undefined>;
  /** A letter shown before the number. */
  prefix?: string;
  /** Of the arrow keys; ten times as much with Shift. */
  step?: number;
  decimals?: number;
}

/** One field at a time explains itself, as its message covers the fields below it. */
const useRefusal = create<{ id?: string; message?: string }>(() => ({}));

/** Commits on Enter, on leaving and on the arrow keys. A refused value is explained, and the old one stays. */
export function NumberField({
  label,
  subject = label,
  value,
  onCommit,
  prefix,
  step = 1,
  decimals,
  ...rule
}: NumberFieldProps) {
  const [draft, setDraft] = useState<string>();
  const refusalId = useId();
  const refusal = useRefusal(({ id, message }) => (id === refusalId ? message : undefined));
  const setRefusal = (message?: string) => useRefusal.setState({ id: refusalId, message });
  const captionUnit = useContext(CaptionUnit);
  const read = (text: string) => readNumber(text, { unit: captionUnit, ...rule });
  const shown = value === Infinity && rule.infinity ? rule.infinity : formatNumber(value, decimals);

  async function submit(text: string) {
    setDraft(undefined);
    const typed = read(text);
    if (typeof typed === 'string') return setRefusal(`${subject} ${typed}.`);
    setRefusal(undefined);
    const cause = await onCommit(typed);
    if (cause && cause !== CANCELLED) setRefusal(explainRefusal(subject, typed, cause, text));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter' && draft !== undefined) void submit(draft);
    if (event.key === 'Escape') setDraft(undefined);
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const from = draft === undefined ? value : read(draft);
    if (typeof from === 'string' || from === Infinity) return;
    const change = (event.key === 'ArrowUp' ? step : -step) * (event.shiftKey ? 10 : 1);
    const next = formatNumber(from + change, 9);
    if (typeof read(next) === 'number') void submit(next);
  }

  return (
    <Popover.Root open={refusal !== undefined} onOpenChange={() => setRefusal(undefined)}>
      <Popover.Anchor asChild>
        <label className="field" data-invalid={refusal !== undefined}>
          {prefix && <span className="field-affix">{prefix}</span>}
          <input
            aria-label={label}
            aria-invalid={refusal !== undefined}
            aria-describedby={refusal && refusalId}
            inputMode="decimal"
            autoComplete="off"
            spellCheck={false}
            value={draft ?? shown}
            onChange={(event) => {
              setDraft(event.target.value);
              setRefusal(undefined);
            }}
            onFocus={(event) => event.target.select()}
            onBlur={() => draft !== undefined && asOwnGesture(() => submit(draft))}
            onKeyDown={onKeyDown}
          />
          {rule.unit && <span className="field-affix">{rule.unit}</span>}
        </label>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={refusalId}
          role="alert"
          className="refusal"
          sideOffset={6}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onFocusOutside={(event) => event.preventDefault()}
        >
          {refusal}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
