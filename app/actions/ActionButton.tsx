import { Button, type ButtonProps } from '../controls/Button.tsx';
import { ACTIONS, perform, type ActionId } from './actions.ts';
import { shortcutLabel } from './shortcuts.ts';

export function ActionButton({ action: id, ...props }: { action: ActionId } & Partial<ButtonProps>) {
  const action = ACTIONS[id];
  return (
    <Button
      label={action.label}
      icon={action.icon}
      tip={
        <>
          {action.help ?? action.label}
          {action.shortcut && <kbd>{shortcutLabel(action.shortcut)}</kbd>}
        </>
      }
      onClick={() => void perform(action)}
      {...props}
    />
  );
}
