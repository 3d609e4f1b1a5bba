import { Trash2 } from 'lucide-react';
import type { Edit } from '../../../state/document.ts';
import { Button } from '../../../ui/Button.tsx';
import { editWalls } from './try-walls.ts';

/** It goes with its row, so from the keyboard it hands the focus to the button that adds another. */
export const RemoveButton = ({ name, remove }: { name: string; remove: Edit }) => (
  <Button
    label={`Remove ${name}`}
    icon={Trash2}
    iconOnly
    small
    onClick={({ currentTarget, detail }) => {
      if (detail === 0) currentTarget.closest('.fold')?.querySelector<HTMLElement>('[data-adds]')?.focus();
      editWalls(remove);
    }}
  />
);
