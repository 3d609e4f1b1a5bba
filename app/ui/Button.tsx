import { CircleHelp, type LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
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

function Tip({ content, children, ...state }: TipProps) {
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

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'children' | 'className'> {
  label: string;
  icon?: LucideIcon;
  /** The label then names the button and is its tooltip. */
  iconOnly?: boolean;
  tip?: ReactNode;
  variant?: 'quiet' | 'outline' | 'primary';
  small?: boolean;
}

export function Button({
  label,
  icon: Icon,
  iconOnly,
  tip,
  variant = 'quiet',
  small,
  ...props
}: ButtonProps) {
  const button = (
    <button
      type="button"
      className="button"
      data-variant={variant}
      data-small={small}
      data-icon-only={iconOnly}
      aria-label={iconOnly ? label : undefined}
      {...props}
    >
      {Icon && <Icon size={small ? 13 : 16} />}
      {!iconOnly && <span>{label}</span>}
    </button>
  );
  return tip || iconOnly ? <Tip content={tip ?? label}>{button}</Tip> : button;
}
