import { useId, type ReactNode } from 'react';

interface FoldProps {
  label: string;
  onToggle: (on: boolean) => void;
  /** The feature's fields while it is on, and nothing while it is off. */
  children: ReactNode;
}

/** A feature that takes one line until it is switched on. */
export function Fold({ label, onToggle, children }: FoldProps) {
  const id = useId();
  const on = Boolean(children);
  return (
    <div className="fold" role="group" aria-labelledby={id}>
      <label id={id} className="fold-head">
        {label}
        <input type="checkbox" role="switch" checked={on} onChange={() => onToggle(!on)} />
      </label>
      {children}
    </div>
  );
}
