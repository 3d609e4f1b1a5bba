import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useRef, type ReactNode } from 'react';
import './controls.css';
import './dialog.css';

interface DialogProps {
  open: boolean;
  onOpenChange: (open: boolean) => void;
  title: string;
  wide?: boolean;
  children: ReactNode;
}

/** A row of large figures, each under its name. */
export const Figures = ({ figures }: { figures: Readonly<Record<string, string | false>> }) => (
  <dl className="figures">
    {Object.entries(figures)
      .filter(([, figure]) => figure)
      .map(([name, figure]) => (
        <div key={name}>
          <dt className="caption">{name}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
  </dl>
);

/** A modal dialog whose body scrolls. On closing, the focus returns to where it was. */
export function Dialog({ open, onOpenChange, title, wide, children }: DialogProps) {
  const opener = useRef<Element>(null);
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-overlay" />
        <Radix.Content
          className="dialog"
          data-wide={wide}
          aria-describedby={undefined}
          onOpenAutoFocus={() => (opener.current = document.activeElement)}
          onCloseAutoFocus={() => opener.current instanceof HTMLElement && opener.current.focus()}
        >
          <div className="dialog-head">
            <Radix.Title>{title}</Radix.Title>
            <Radix.Close className="button" data-icon-only aria-label="Close">
              <X size={16} />
            </Radix.Close>
          </div>
          <div className="dialog-body">{children}</div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
