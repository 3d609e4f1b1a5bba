/** What the builder does not need for the first picture, and so loads after it. */
import type { Vec3 } from '../../../src/math/vector.ts';
import type { Section } from '../../../src/render/tracer.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import { findCloseUp, findOpenSide, type Blend, type Viewer } from './close-up.ts';
import { filletQueries } from './fillet-queries.ts';
import { hitShown, holeAt, pickShown } from './sight.ts';
import { fitSilhouette, type Sight } from './silhouette.ts';

export { checkRevision } from './check-revision.ts';

/** The builder's solids as they are now: the design's, one hub alone, and what is shown without its fillets. */
type Solids = () => { whole?: Solid; alone?: Solid; sharp?: Solid };

export const laterQueries = (solids: Solids) => ({
  ...filletQueries(() => solids().whole),

  pick(origin: Vec3, direction: Vec3, options: { section?: Section; sharp?: boolean } = {}) {
    const { whole, alone, sharp } = solids();
    const shown = (options.sharp ? sharp : undefined) ?? alone ?? whole;
    return shown ? pickShown(shown, origin, direction, options.section) : null;
  },

  /** Like `pick`, but on any surface. */
  hit(origin: Vec3, direction: Vec3, section?: Section) {
    const { whole, alone: shown = whole } = solids();
    return shown ? hitShown(shown, origin, direction, section) : null;
  },

  holeAt(origin: Vec3, direction: Vec3, diameter: number, section?: Section) {
    const { whole, alone } = solids();
    return whole && !alone
      ? holeAt(whole, hitShown(whole, origin, direction, section), diameter)
      : 'not-skin';
  },

  /** The best view of a fillet or a foot, in the whole lattice or with its hub alone. */
  closeUp(blend: Blend, viewer: Viewer, alone: boolean) {
    const { whole } = solids();
    if (whole?.network.keyOf(blend.hub) === undefined) return undefined;
    return findCloseUp(alone ? whole.isolated(blend.hub) : whole, blend, viewer);
  },

  /** A side from which the middle of a ball is in view. */
  openSide(center: Vec3, radius: number, viewer: Viewer) {
    const { whole } = solids();
    return whole && findOpenSide(whole, center, radius, viewer);
  },

  /** The camera that fills a picture with what is shown. */
  fit(sight: Sight) {
    const { whole, alone: shown = whole } = solids();
    return shown && fitSilhouette(shown, sight);
  },
});
