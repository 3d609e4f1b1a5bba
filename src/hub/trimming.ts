import { blankPlane, planeSlope, scaleInto, type Plane } from '../math/plane.ts';
import { samePlane } from '../math/section.ts';
import { COINCIDENT } from '../math/tolerance.ts';
import {
  activateInScratch,
  bit,
  everyStub,
  holds,
  lowestOf,
  type ActiveSet,
  type Joint,
} from './active-set.ts';

/** A plane for each stub, and one for the far end of each member. */
export const MOST_TRIMS = 64;

/** The quadric of one face and its planes. A graded lattice has a million faces, so this is used again and again. */
export class Trimming {
  active = {} as ActiveSet;
  /** Normalized. */
  trims: Plane[] = [];
  /** For each trim, the stubs whose plane it is: one, more in a symmetric hub, or none at the far end of a beam. */
  readonly owners = new Int32Array(MOST_TRIMS);
  /** Whether two trims coincide and face each other. */
  flat = false;
  private readonly planes = Array.from({ length: MOST_TRIMS }, blankPlane);

  /** False if the set can have no face. The slacks of `ignored` stubs do not trim it. */
  take(joint: Joint, set: number, ignored: number): boolean {
    const active = activateInScratch(joint, set);
    if (!active) return false;
    const { radius, stubs } = joint;
    const { owners } = this;
    const trims: Plane[] = (this.trims = []);
    this.active = active;
    this.flat = false;
    // Weights come first, as they trim the most.
    for (let pass = 0; pass < 2; pass++) {
      for (let rest = pass === 0 ? set : everyStub(joint) & ~set & ~ignored; rest !== 0; rest &= rest - 1) {
        const j = lowestOf(rest);
        const slope = planeSlope(active.planes[j]);
        if (slope < COINCIDENT) {
          if (active.planes[j][3] < (holds(set, j) ? 1 : -1) * COINCIDENT * radius) return false;
          continue;
        }
        const trim = scaleInto(this.planes[trims.length], active.planes[j], 1 / slope);
        let twin = trims.length - 1;
        while (twin >= 0 && !samePlane(trims[twin], trim, radius)) twin--;
        if (twin < 0) {
          owners[trims.push(trim) - 1] = bit(j);
        } else {
          owners[twin] |= bit(j);
          this.flat ||= trims[twin][0] * trim[0] + trims[twin][1] * trim[1] + trims[twin][2] * trim[2] < 0;
        }
      }
    }
    for (const i of active.members) {
      const { G, k, length } = stubs[i];
      const end = this.planes[trims.length];
      scaleInto(end, G, -k / length);
      end[3] += (k * k) / length;
      owners[trims.push(end) - 1] = 0;
    }
    return true;
  }
}
