import { Wrench, type LucideIcon } from 'lucide-react';
import { messageOf, notify } from '../state/notices.ts';
import { showMending } from '../state/problems.ts';
import { Button, type ButtonProps } from '../ui/Button.tsx';

// Something that the user can ask for by name. The shell gathers all of them into one table.

export interface Action {
  readonly label: string;
  readonly icon: LucideIcon;
  /** Said in the tooltip, in place of the label. */
  readonly help?: string;
  /** Such as `F`, `Shift+F` or `Mod+S`. Mod is ⌘ on a Mac and Ctrl elsewhere. */
  readonly shortcut?: string;
  readonly run: () => unknown;
}

export const FILE_INPUT_ID = 'design-file';

/** The input remembers what its files are for, until it is next opened. */
function openChooser(forBodies: boolean) {
  const input = document.getElementById(FILE_INPUT_ID);
  input?.toggleAttribute('data-bodies', forBodies);
  input?.click();
}

export const chooseFiles = () => openChooser(false);
export const chooseBodies = () => openChooser(true);

export const MEND: Action = {
  label: 'Mend',
  help: 'Repair collisions and make room for fillets, all at once. A preview comes first',
  icon: Wrench,
  shortcut: 'Shift+M',
  run: showMending,
};

export async function perform(action: Pick<Action, 'label' | 'run'>) {
  try {
    await action.run();
  } catch (error) {
    notify(`${action.label} failed. ${messageOf(error)}`);
  }
}

const IS_MAC = /Mac|iPad|iPhone/.test(navigator.userAgent);

export const shortcutLabel = (shortcut: string): string =>
  shortcut.replace('Mod+', IS_MAC ? '⌘' : 'Ctrl+').replace('Escape', 'Esc');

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
