import type { ReactNode } from 'react';
import './controls.css';

/** A caption over some controls, which carry their own accessible names. */
export function Labelled({
  caption,
  unit,
  children,
}: {
  caption: string;
  unit?: string;
  children: ReactNode;
}) {
  return (
    <div className="labelled">
      <div className="caption">
        {caption}
        {unit && <span className="caption-unit">{unit}</span>}
      </div>
      {children}
    </div>
  );
}
