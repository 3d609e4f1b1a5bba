/** What the fillet controls ask of the worker's solid. */
import type { PairName } from '../../../src/design/design.ts';
import {
  betaForRadius,
  pairsAtAngle,
  placeOf,
  searchCreaseFree,
  type Scope,
} from '../../../src/solid/pairs.ts';
import type { Solid } from '../../../src/solid/solid.ts';
import { hubConics, trimmingPlanes } from '../../../src/solid/tangencies.ts';

/** A search lets builds in this often, so that the picture follows a drag meanwhile. */
const SLICE_MS = 12;

export function filletQueries(current: () => Solid | undefined) {
  let newestSearch: unknown;

  function solid(): Solid {
    const built = current();
    if (!built) throw new Error('No lattice has been built yet.');
    return built;
  }

  return {
    /** The pairs at a nominal angle that have a β of their own. */
    overridesAt: (angle: number) => pairsAtAngle(solid().joints, solid().design.fillets.pairs, angle),

    betaForRadius(pair: PairName, radius: number) {
      const place = placeOf(solid().joints, pair);
      if (!place) throw new Error('The pair is no longer in the lattice.');
      const { stubs } = solid().joints.at(place.key);
      return betaForRadius(stubs[place.i], stubs[place.j], radius);
    },

    /** Undefined if a newer search overtook this one. */
    async creaseFree(pair: PairName, scope: Scope) {
      const search = searchCreaseFree(solid(), pair, scope);
      newestSearch = search;
      while (newestSearch === search) {
        for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
          const step = search.next();
          if (step.done) return step.value;
        }
        await new Promise((resolve) => setTimeout(resolve));
      }
      return undefined;
    },

    tangencies(hub: string, pair?: PairName) {
      const { network, joints } = solid();
      const key = network.keyOf(hub);
      if (key === undefined) return undefined;
      const joint = joints.at(key);
      const place = pair && placeOf(joints, pair);
      const planes = place ? trimmingPlanes(joint, place.i, place.j) : [];
      return { center: network.hub(key).center, conics: hubConics(joint), planes };
    },
  };
}
