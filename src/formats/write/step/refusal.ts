import { formatCount } from '../../../design/errors.ts';
import type { Vec3 } from '../../../math/vector.ts';

export interface RefusedPlace {
  readonly message: string;
  readonly point: Vec3;
  /** The main one first. */
  readonly hubs: readonly string[];
}

const MOST_LISTED = 100;

/** The solid has edges that are not conics, so it cannot be written exactly. */
export class StepRefusal extends Error {
  readonly places: readonly RefusedPlace[];
  /** Of all the places, listed or not. */
  readonly count: number;

  constructor(places: readonly RefusedPlace[]) {
    const where = places.length === 1 ? '1 place' : `${formatCount(places.length)} places`;
    super(`STEP needs a conic for every edge, and this lattice has none in ${where}. ${places[0].message}`);
    this.name = 'StepRefusal';
    this.places = places.slice(0, MOST_LISTED).map(({ message, point, hubs }) => ({ message, point, hubs }));
    this.count = places.length;
  }
}
