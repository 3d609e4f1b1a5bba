import type { Profile } from '../../hub/stub.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { Hub } from '../design.ts';

/** A hub, and where its lattice puts it before any hand edit. */
export interface HubPlace {
  readonly id: string;
  readonly home: Vec3;
}

/** What an edit needs to know of a built stub. A solid's `StubReport` is one. */
export interface StubFacts {
  readonly toward: string;
  readonly farRadius: number;
  readonly farValence: number;
  readonly direction: Vec3;
  readonly length: number;
  readonly profile: Profile;
  readonly midRadius: number;
}

/** What an edit needs to know of a built hub. A solid's `HubReport` is one. */
export interface HubFacts extends Hub {
  readonly stubs: readonly StubFacts[];
}

/** A built beam, seen from one of its hubs. */
export interface BeamFacts {
  readonly hub: HubFacts;
  readonly stub: StubFacts;
}
