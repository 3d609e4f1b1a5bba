/** From a design to GPU data, on one thread: whole lattices, and then single changes of β. */
import type { Design, Lattice } from '../src/design/design.ts';
import { packLayers } from '../src/render/pack.ts';
import { Solid } from '../src/solid/solid.ts';
import { designOf, foam, gradedOctet, octet } from './support/lattices.ts';
import { repeat, type Row } from './support/rows.ts';

function build(design: Design, previous?: Solid): { solid: Solid; ms: number } {
  const started = performance.now();
  const solid = new Solid(design, { previous });
  packLayers(solid.layers, previous?.layers);
  return { solid, ms: performance.now() - started };
}

type Change = (solid: Solid, beta: number) => Design;

const onePair: Change = (solid, beta) => {
  const { design, bounds } = solid;
  const middle = solid.nearestHub(
    [0, 1, 2].map((axis) => (bounds.min[axis] + bounds.max[axis]) / 2) as never,
  );
  const [{ hub, toward }] = solid.hub(middle as string)?.pairs ?? [];
  return { ...design, fillets: { ...design.fillets, pairs: [{ hub, toward, beta }] } };
};

const likePairs: Change = ({ design }, beta) => ({
  ...design,
  fillets: { ...design.fillets, angles: [{ angle: 60, beta }] },
});

/** The steps of a drag, made in turn on a large solid and on the 3³ octet. */
function drag(work: string, large: Solid, change: Change): Row {
  const solids = [large, build(designOf(octet(3))).solid];
  const steps = Array.from({ length: 60 }, (_, step) =>
    solids.map((solid) => build(change(solid, 1.4 + step / 300), solid).ms),
  );
  const [figure, small] = [0, 1].map((which) => steps.map((times) => times[which]));
  return { work, unit: 'ms', figure, peer: { name: 'octet 3³', figure: small }, target: { timesAtMost: 2 } };
}

function growth(name: string, smaller: Lattice, larger: Lattice): Row[] {
  // Only the last solid of each is kept.
  const solids: Solid[] = [];
  const rounds = repeat(3, () =>
    [smaller, larger].map((lattice, which) => {
      const { solid, ms } = build(designOf(lattice));
      solids[which] = solid;
      return ms / 1000;
    }),
  );
  const [small, large] = solids.map(({ beamCount }) => `${beamCount.toLocaleString('en')} beams`);
  return [
    {
      work: `Build ${name}, ${large}`,
      unit: 's',
      figure: rounds.map((seconds) => seconds[1]),
      peer: { name: small, figure: rounds.map((seconds) => seconds[0]) },
      target: { timesAtMost: 12 },
    },
    drag(`One β in that ${name}`, solids[1], onePair),
  ];
}

export default function run(): Row[] {
  const huge = build(designOf(octet(100))).solid;
  return [
    drag('One β in octet 100³', huge, onePair),
    drag('All like pairs in octet 100³', huge, likePairs),
    ...growth('graded octet', gradedOctet(8, 7, 7), gradedOctet(16)),
    ...growth('foam', foam(112), foam(245)),
  ];
}
