import type { ReactNode } from 'react';

/** A caption beside a control, which carries its own accessible name. */
export function Row({ caption, children }: { caption: string; children: ReactNode }) {
  return (
    <div className="display-row">
      <span className="caption">{caption}</span>
      {children}
    </div>
  );
}
