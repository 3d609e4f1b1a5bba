/** One hub with its stubs and its present fillets, as a design of its own. Ids stay as they are. */
import type { Body, Design, Hub } from '../design/design.ts';
import { footReach, type FittedFoot } from '../hub/foot.ts';
import { cornersOf } from '../math/box.ts';
import { frameOf, rotate } from '../math/rotation.ts';
import { add, perpendicular } from '../math/vector.ts';
import { reportHub } from './inspect.ts';
import type { Solid } from './solid.ts';

/** In radii: how deep a piece of wall is, and how far it reaches past the foot. */
const [SLAB_DEPTH, SLAB_MARGIN] = [2.5, 1.5];

// prettier-ignore
const BOX_TRIANGLES = [0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5];

/** A square piece of the wall that the hub stands in. */
function slabUnder({ center, radius }: Hub, { normal, joint }: FittedFoot): Body {
  const half = (joint ? footReach(joint)[1] : 2 * radius) + SLAB_MARGIN * radius;
  const axes = frameOf(normal, perpendicular(normal));
  const corners = cornersOf({ min: [(1 - SLAB_DEPTH) * radius, -half, -half], max: [radius, half, half] });
  return {
    kind: 'mesh',
    vertices: corners.flatMap((corner) => add(center, rotate(axes, corner))),
    triangles: BOX_TRIANGLES,
  };
}

export function isolatedDesign({ design, network, joints }: Solid, key: number): Design {
  const [hub, links, { foot }] = [network.hub(key), network.links(key), joints.at(key)];
  const ends = links.map(({ to }) => network.hub(to));
  const beams = links.map(({ midRadius }, i) => ({ from: hub.id, to: ends[i].id, midRadius }));
  const pairs = reportHub(network, joints, key).pairs.map(({ toward, beta }) => ({
    hub: hub.id,
    toward,
    beta,
  }));
  return {
    ...design,
    lattice: { kind: 'graph', hubs: [hub, ...ends], beams },
    bodies: foot && [slabUnder(hub, foot)],
    fillets: { default: 'sharp', pairs, feet: foot && { size: foot.size } },
  };
}
