import { Button, type ButtonProps } from '../ui/Button.tsx';
import { perform, shortcutLabel, type Action } from './action.ts';

export function ActionButton({ action, ...props }: { action: Action } & Partial<ButtonProps>) {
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
