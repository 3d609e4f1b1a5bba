export const elbow = {
  version: 1,
  units: 'mm',
  name: 'Coude à 90°',
  lattice: {
    kind: 'graph',
    hubs: [
      { id: 'o', center: [0, 0, 0], radius: 1 },
      { id: 'a', center: [8, 0, 0], radius: 1 },
      { id: 'b', center: [0, 8, 0], radius: 1 },
    ],
    beams: [
      { from: 'o', to: 'a' },
      { from: 'o', to: 'b', midRadius: 0.8 },
    ],
  },
  fillets: { default: { size: 0.6 }, pairs: [{ hub: 'o', toward: ['a', 'b'], beta: 0.8 }] },
};

/** Uses every kind of edit, some of them dormant. */
export const tiling = {
  version: 1,
  units: 'mm',
  lattice: {
    kind: 'tiled',
    cell: 'octet',
    cellSize: [10, 10, 12.5],
    counts: [3, 2, 1],
    radius: 0.7,
    edits: {
      changedHubs: [{ id: 'a@0,0,0', shift: [0.1 + 0.2, 0, -1e-7], radius: 0.9 }],
      hubs: [{ id: 'tip', center: [-8, 0, 0], radius: 0.5 }],
      beams: [{ from: 'a@0,0,0', to: 'tip' }],
      removedHubs: ['a@9,9,9'],
      removedBeams: [['a@7,0,0', 'b@7,0,0']],
    },
  },
  fillets: { default: 'sharp', pairs: [{ hub: 'a@8,0,0', toward: ['x', 'y'], beta: null }] },
};
