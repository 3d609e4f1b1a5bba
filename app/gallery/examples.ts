/** The gallery, in order. Each has a design in examples/ and a picture made by scripts/thumbnails.js. */
export const EXAMPLES = [
  {
    file: 'two-stub-hub',
    name: 'Two-stub hub',
    about: 'The paper’s case: a sphere, two cones and one quadric fillet.',
  },
  {
    file: 'five-stub-hub',
    name: 'Five-stub hub',
    about: 'Nine fillets meet at one hub, each with a β of its own.',
  },
  {
    file: 'octet-truss',
    name: 'Octet truss',
    about: 'The stiff classic, with twelve beams at each inner hub.',
  },
  {
    file: 'waisted-beams',
    name: 'Waisted beams',
    about: 'BCC beams that are thin in the middle, where they bend least.',
  },
  {
    file: 're-entrant-panel',
    name: 'Re-entrant panel',
    about: 'Cells that fold inward, and so widen when pulled.',
  },
  {
    file: 'own-cell',
    name: 'A cell of your own',
    about: 'A custom cell, tiled. The pencil beside its name edits it.',
  },
  {
    file: 'wrapped-sleeve',
    name: 'Wrapped sleeve',
    about: 'Sixteen cells bent round a cylinder and joined without a seam.',
  },
  {
    file: 'voronoi-foam',
    name: 'Voronoi foam',
    about: 'Random open cells. The same seed always gives the same foam.',
  },
  {
    file: 'filled-sphere',
    name: 'Filled sphere',
    about: 'Cells trimmed to a part. Drop an STL to fill your own.',
  },
  {
    file: 'million-beams',
    name: 'A million beams',
    about: 'An octet block 35 cells wide. Zoom in: every fillet is exact.',
  },
  { file: 'graded-kelvin', name: 'Graded Kelvin block', about: 'Stout at the base and slender at the top.' },
  {
    file: 'graded-pad',
    name: 'Pad under a point load',
    about: 'Beams and fillets grow toward the point that takes the load.',
  },
  {
    file: 'graded-shell',
    name: 'Graded half shell',
    about: 'An octet wall, wrapped through 180° and thinning upward.',
  },
] as const;

export type Example = (typeof EXAMPLES)[number];
