import { ChevronDown } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';

interface ChoiceMenuProps {
  label: string;
  choices: readonly { readonly label: string; readonly run: () => void }[];
}

/** A list of commands. A native select would run each one that the arrow keys pass. */
export function ChoiceMenu({ label, choices }: ChoiceMenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="select choice-button" disabled={choices.length === 0}>
        {label}
        <ChevronDown size={14} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu choice-menu" align="end" sideOffset={4} collisionPadding={8}>
          {choices.map((choice) => (
            <DropdownMenu.Item key={choice.label} onSelect={choice.run}>
              {choice.label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
