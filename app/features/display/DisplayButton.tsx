import { Eye } from 'lucide-react';
import { Popover } from 'radix-ui';
import { lazy, Suspense, useState } from 'react';
import { Button } from '../../ui/Button.tsx';

const DisplayPopover = lazy(() => import('./DisplayPopover.tsx'));

export function DisplayButton() {
  const [open, setOpen] = useState(false);
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button label="Display" icon={Eye} />
      </Popover.Trigger>
      <Suspense>{open && <DisplayPopover />}</Suspense>
    </Popover.Root>
  );
}
