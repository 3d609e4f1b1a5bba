import type { Opening } from '../../state/starter.ts';

export interface Example {
  /** The name of its design in examples/, and of the picture that scripts/thumbnails.js makes of its opening view. */
  readonly file: string;
  readonly name: string;
  readonly about: string;
  readonly opening: Opening;
}

/** The gallery, in order. */
export const EXAMPLES: readonly Example[] = [
  {
    file: 'two-stub-hub',
    name: 'Two-stub hub',
    about: 'The paper’s case: a sphere, two cones and one quadric fillet.',
    opening: { center: [1.5, 0, 1.5], radius: 2.9, from: [0.3, -1, 0.32], hub: [0, 0, 0] },
  },
  {
    file: 'five-stub-hub',
    name: 'Five-stub hub',
    about: 'Nine fillets meet at one hub, each with a β of its own.',
    opening: { center: [0, 0, 0], radius: 3.2, from: [0.62, -1, 0.4] },
  },
  {
    file: 'compression-coupon',
    name: 'Compression coupon',
    about: 'BCC at 20%, cut flush, with every beam filleted into two plates.',
    opening: { center: [25, 25, 24], radius: 44, from: [-0.47, -1, 0.27], hub: [20, 0, 0] },
  },
  {
    file: 'periodic-cell',
    name: 'Periodic cell',
    about: 'One cell for a solver, cut exactly to its box.',
    opening: { center: [5, 5, 5], radius: 8.2, from: [-0.47, -1, 0.4], hub: [5, 0, 5] },
  },
  {
    file: 'light-bracket',
    name: 'Light bracket',
    about: 'A skin with a lattice inside, and one side open for the powder.',
    opening: { center: [42, 6, 28], radius: 39, from: [-0.35, -1, 0.25], hub: [36.5, 0, 33] },
  },
  {
    file: 'spinal-implant',
    name: 'Implant in its cage',
    about: 'A solid body, with a lattice that stands on it on filleted feet.',
    opening: { center: [0, 0, 5.5], radius: 17.5, from: [-0.4, -1, 0.7], hub: [0, 0, 12] },
  },
  {
    file: 'octet-truss',
    name: 'Octet truss',
    about: 'The stiff classic, with twelve beams at each inner hub.',
    opening: { center: [6.5, 1, 6], radius: 5, from: [-0.3, -1, 0.3], hub: [5, 0, 5] },
  },
  {
    file: 'waisted-beams',
    name: 'Waisted beams',
    about: 'BCC beams that are thin in the middle, where they bend least.',
    opening: { center: [7.5, 5, 13.5], radius: 6.5, from: [-0.22, -1, 0.14], hub: [5, 5, 15] },
  },
  {
    file: 're-entrant-panel',
    name: 'Re-entrant panel',
    about: 'Cells that fold inward, and so widen when pulled.',
    opening: { center: [7.5, 0, 15], radius: 4, from: [-0.2, -1, 0.14], hub: [5, 0, 13.75] },
  },
  {
    file: 'own-cell',
    name: 'A cell of your own',
    about: 'A custom cell, tiled. The pencil beside its name edits it.',
    opening: { center: [7.5, 5, 21], radius: 6, from: [-0.45, -1, 0.2], hub: [5, 5, 24.5] },
  },
  {
    file: 'wrapped-sleeve',
    name: 'Wrapped sleeve',
    about: 'Eight cells bent round a cylinder and joined without a seam.',
    opening: { center: [0, -6, 10], radius: 7.5, from: [0.22, -1, 0.62], hub: [0, -12, 12] },
  },
  {
    file: 'voronoi-foam',
    name: 'Voronoi foam',
    about: 'Random open cells. The same seed always gives the same foam.',
    opening: { center: [9.6, 3.1, 15.8], radius: 3.8, from: [-0.3, -1, 0.3] },
  },
  {
    file: 'filled-sphere',
    name: 'Filled sphere',
    about: 'Cells trimmed to a part. Drop an STL to fill your own.',
    opening: { center: [11, 5, 17], radius: 8, from: [-0.3, -1, 0.25], hub: [13, 3, 13] },
  },
  {
    file: 'million-beams',
    name: 'A million beams',
    about: 'An octet block 35 cells wide. Zoom in: every fillet is exact.',
    opening: { center: [1, 0.5, 139.7], radius: 2.1, from: [-0.75, -1, 0.3], hub: [2, 0, 138] },
  },
  {
    file: 'graded-kelvin',
    name: 'Graded Kelvin block',
    about: 'Stout at the base and slender at the top.',
    opening: { center: [7, 1, 6], radius: 5.8, from: [-0.25, -1, 0.2], hub: [7.5, 0, 5] },
  },
  {
    file: 'graded-pad',
    name: 'Pad under a point load',
    about: 'Beams and fillets grow toward the point that takes the load.',
    opening: { center: [18.5, 0.5, 7.5], radius: 5.5, from: [0.6, -1, 0.12], hub: [20, 0, 10] },
  },
  {
    file: 'graded-shell',
    name: 'Graded half shell',
    about: 'An octet wall, wrapped through 180° and thinning upward.',
    opening: { center: [4, -14, 5], radius: 6.5, from: [-1, 0.25, 0.4], hub: [0, -15, 5] },
  },
];
