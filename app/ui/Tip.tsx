import { CircleHelp } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { useState, type ReactElement, type ReactNode } from 'react';
import './controls.css';

export const TipProvider = ({ children }: { children: ReactNode }) => (
  <Tooltip.Provider delayDuration={350} disableHoverableContent>
    {children}
  </Tooltip.Provider>
);

interface TipProps extends Pick<Tooltip.TooltipProps, 'open' | 'onOpenChange'> {
  content: ReactNode;
  children: ReactElement;
}

export function Tip({ content, children, ...state }: TipProps) {
  return (
    <Tooltip.Root {...state}>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal>
        {/* It lies outside the page's landmarks, so it needs one of its own. */}
        <aside aria-label="Hint">
          <Tooltip.Content className="tip" sideOffset={6} collisionPadding={8}>
            {content}
          </Tooltip.Content>
        </aside>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

/** A question mark that explains something on hover, on focus or on a tap. */
export function Help({ topic, children }: { topic: string; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <Tip content={children} open={open} onOpenChange={setOpen}>
      <button
        type="button"
        className="help"
        aria-label={`About ${topic}`}
        onClick={(event) => {
          // Otherwise the click closes the tooltip.
          event.preventDefault();
          setOpen(true);
        }}
      >
        <CircleHelp size={14} />
      </button>
    </Tip>
  );
}
