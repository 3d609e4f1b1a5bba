/** The page's layouts, as media queries. shell.css has the same ones. */

/** A dock on each side of the picture. */
export const WIDE = '(min-width: 1001px)';
/** Room for one dock at a time, beside the picture or under it. */
export const PAGED = '(max-width: 620px), (max-width: 1000px) and (max-height: 800px)';
/** Too narrow for all of the top bar's buttons. */
export const PHONE = '(max-width: 520px)';

export const DOCK_IDS = { left: 'lattice-dock', right: 'inspector-dock' } as const;
