import { useEffect, useRef } from 'react';
import { hover, type Item } from '../../state/selection.ts';

/** Props for a row that stands for an item: hovering lights the item, and selecting it scrolls the row into view. */
export function useItemRow(item: Item, selected: boolean) {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Not from under a pointer that is pressing it.
    if (selected && !ref.current?.matches(':active')) ref.current?.scrollIntoView({ block: 'nearest' });
  }, [selected]);
  return {
    ref,
    'data-selected': selected,
    onPointerEnter: () => hover(item),
    onPointerLeave: () => hover(undefined),
  };
}
