/** Small designs with every kind of wall and cut, which all that reads a solid is tested on. */
import { checkDesign } from '../../src/design/check.ts';
import { designOf, tiled } from './random.ts';

export const plates = (thickness, sides = ['-z', '+z']) => sides.map((side) => ({ side, thickness }));

export const walledDesign = (lattice, more = {}, fillets = {}) =>
  checkDesign({ ...designOf(lattice), ...more, fillets: { default: { size: 0.4 }, ...fillets } });

/** An upright prism over a polygon that runs anticlockwise, and all of which its first corner sees. */
export function prism(polygon, bottom, top) {
  const n = polygon.length;
  const fans = polygon.slice(2).flatMap((_, i) => [0, i + 2, i + 1, n, n + i + 1, n + i + 2]);
  const sides = polygon.flatMap((_, i) => [i, (i + 1) % n, n + ((i + 1) % n), i, n + ((i + 1) % n), n + i]);
  const vertices = [bottom, top].flatMap((z) => polygon.flatMap(([x, y]) => [x, y, z]));
  return { kind: 'mesh', vertices, triangles: [...fans, ...sides] };
}

// prettier-ignore
export const ELL = prism([[13, 14], [13, 28], [0, 28], [0, 0], [27, 0], [27, 14]], 0, 15);

const CYLINDER = { kind: 'cylinder', radius: 11, height: 16 };
const FLUSH = { trim: 'flush' };
const filling = (part, more, cell = 'bcc') => tiled(cell, [1, 1, 1], 0.6, { part, ...more });

const POSTS = {
  kind: 'graph',
  hubs: [
    { id: 'top', center: [0, 0, 9], radius: 0.8 },
    { id: 'a', center: [-6, 0, -3], radius: 1 },
    { id: 'b', center: [7, 1, -3], radius: 0.8 },
  ],
  beams: ['a', 'b'].map((to) => ({ from: 'top', to })),
};

/** Their walls and cuts are all sides of boxes, and their lattices have no contacts. */
export const FRAMED = {
  'flush cell': walledDesign(tiled('octet', [1, 1, 1], 0.7, FLUSH)),
  coupon: walledDesign(
    tiled('bcc', [2, 2, 1], 1, { ...FLUSH, plates: plates(2.5) }),
    {},
    { feet: { size: 0.3 } },
  ),
  'sharp feet': walledDesign(
    tiled('bcc', [1, 1, 1], 1, { ...FLUSH, plates: plates(1) }),
    {},
    { feet: 'sharp' },
  ),
  'wide plate': walledDesign(tiled('cubic', [1, 1, 1], 1, { plates: plates(2, ['-z']) })),
  'two plates at a corner': walledDesign(
    tiled('bcc', [1, 2, 1], 0.6, { ...FLUSH, plates: plates(2, ['-z', '+x']) }),
  ),
  'graded and waisted': walledDesign(
    tiled('cubic', [2, 1, 1], 0.8, {
      ...FLUSH,
      plates: plates(2, ['+z']),
      midRadius: 0.65,
      radiusGrade: { kind: 'axis', axis: 'x', to: 1.1 },
    }),
  ),
  'open box': walledDesign(tiled('cubic', [2, 2, 1], 0.7, { skin: { thickness: 1.5, open: ['+z', '-y'] } })),
  'turned in a box': walledDesign(
    filling({ kind: 'box', size: [17, 12, 11] }, { ...FLUSH, turn: [10, 20, 35], shift: [1, 0, 0.5] }),
  ),
};

/** These need a boolean. */
export const CURVED = {
  'flush mesh': walledDesign(filling(ELL, FLUSH)),
  'skinned mesh': walledDesign(
    filling(ELL, {
      skin: { thickness: 1.2, open: ['+z'], holes: [{ center: [5, 0, 7], normal: [0, -1, 0], diameter: 4 }] },
    }),
  ),
  'cylinder between plates': walledDesign(filling(CYLINDER, { plates: plates(2) })),
  'skinned sphere': walledDesign(
    filling({ kind: 'sphere', radius: 12 }, { skin: { thickness: 1 } }, 'cubic'),
  ),
  'skinned arc': walledDesign(
    tiled('bcc', [5, 1, 1], 0.6, {
      wrap: { innerRadius: 10, angle: 200 },
      skin: { thickness: 1, open: ['+y', '+z'] },
    }),
  ),
  'posts on a body': walledDesign(POSTS, {
    bodies: [
      prism(
        [
          [-11, -5],
          [12, -6],
          [12, 7],
          [-11, 5],
        ],
        -5,
        0,
      ),
      { kind: 'sphere', radius: 2, shift: [-2, -2, 8] },
    ],
  }),
  'graph with a cutout': walledDesign({
    ...POSTS,
    cutout: prism(
      [
        [2, -3],
        [4, -3],
        [4, 3],
        [2, 3],
      ],
      -5,
      9,
    ),
  }),
  'colliding in a box': walledDesign(tiled('octet', [1, 1, 1], 2.2, { ...FLUSH, plates: plates(3, ['-z']) })),
};

export const WALLED = { ...FRAMED, ...CURVED };
