import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useSelection } from '../state/selection.ts';
import { DOCK_IDS, PAGED } from '../ui/layout.ts';
import { useMedia } from '../ui/media.ts';
import { Segmented } from '../ui/fields.tsx';

const PAGES = { left: 'Lattice', right: 'Selection' };
type Page = keyof typeof PAGES;

function turn(pages: HTMLElement | null, page: Page) {
  pages?.scrollTo({ left: page === 'left' ? 0 : pages.scrollWidth });
}

/**
 * The panels on either side of the picture. On a small screen they are two pages of one strip, which a swipe, the
 * switch above them or the Tab key turns.
 */
export function Docks({ left, right }: Record<Page, ReactNode>) {
  const isPaged = useMedia(PAGED);
  const pages = useRef<HTMLDivElement>(null);
  const [page, setPage] = useState<Page>('right');

  useEffect(() => {
    if (!isPaged) return undefined;
    turn(pages.current, 'right');
    // What is picked in the picture brings up its controls. The lattice's own controls select too, and stay.
    return useSelection.subscribe(({ items }, before) => {
      const isInLattice = document.getElementById(DOCK_IDS.left)?.matches(':focus-within');
      if (items !== before.items && items.length > 0 && !isInLattice) turn(pages.current, 'right');
    });
  }, [isPaged]);

  return (
    <div className="docks">
      {isPaged && (
        <Segmented
          label="Panel"
          options={PAGES}
          value={page}
          onChange={(next) => {
            setPage(next);
            turn(pages.current, next);
          }}
        />
      )}
      <div
        ref={pages}
        className="dock-pages"
        onScroll={({ currentTarget: strip }) =>
          setPage(2 * strip.scrollLeft < strip.clientWidth ? 'left' : 'right')
        }
      >
        <div id={DOCK_IDS.left} className="dock dock-left">
          {left}
        </div>
        <div id={DOCK_IDS.right} className="dock dock-right">
          {right}
        </div>
      </div>
    </div>
  );
}
