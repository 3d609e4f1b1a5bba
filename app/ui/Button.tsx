import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Tip } from './Tip.tsx';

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
