/** A button with a menu of actions. */
import { Check } from 'lucide-react';
import { DropdownMenu as Radix } from 'radix-ui';
import { useRef } from 'react';
import { chooseTheme, THEMES, useTheme } from '../state/theme.ts';
import { Button, type ButtonProps } from '../ui/Button.tsx';
import { perform, shortcutLabel } from '../widgets/action.tsx';
import { ACTIONS, type ActionId } from './actions.ts';

export interface MenuProps extends ButtonProps {
  actions: readonly ActionId[];
  offersThemes?: boolean;
  startsOpen?: boolean;
}

export function Menu({ actions, offersThemes, startsOpen, ...button }: MenuProps) {
  const chosen = useRef<ActionId>(undefined);
  // Once the focus is back on the button, a dialog that opens has somewhere to return it to.
  function performChosen() {
    const id = chosen.current;
    chosen.current = undefined;
    if (id) queueMicrotask(() => void perform(ACTIONS[id]));
  }
  return (
    <Radix.Root modal={false} defaultOpen={startsOpen}>
      <Radix.Trigger asChild>
        <Button {...button} />
      </Radix.Trigger>
      <Radix.Content
        className="menu"
        align="start"
        sideOffset={6}
        collisionPadding={8}
        onCloseAutoFocus={performChosen}
      >
        {actions.map((id) => {
          const { label, icon: Icon, shortcut } = ACTIONS[id];
          return (
            <Radix.Item key={id} onSelect={() => (chosen.current = id)}>
              <Icon size={15} />
              {label}
              {shortcut && <kbd aria-hidden>{shortcutLabel(shortcut)}</kbd>}
            </Radix.Item>
          );
        })}
        {offersThemes && <ThemeItems />}
      </Radix.Content>
    </Radix.Root>
  );
}

function ThemeItems() {
  const choice = useTheme((theme) => theme.choice);
  return (
    <Radix.RadioGroup aria-label="Theme" value={choice} onValueChange={chooseTheme}>
      <Radix.Label className="caption">Theme</Radix.Label>
      {Object.entries(THEMES).map(([value, label]) => (
        <Radix.RadioItem key={value} value={value}>
          <Check size={15} opacity={value === choice ? 1 : 0} />
          {label}
        </Radix.RadioItem>
      ))}
    </Radix.RadioGroup>
  );
}
