import { createContext, type ReactNode } from 'react';
import './controls.css';

/** A field under a caption takes the caption's unit after its number. */
export const CaptionUnit = createContext<string | undefined>(undefined);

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
      <CaptionUnit value={unit}>{children}</CaptionUnit>
    </div>
  );
}
