/** Changes that replace the lattice as a whole, after which the camera and the selection have to find it again. */
import type { Design, GraphLattice } from '../../src/design/design.ts';
import { multiply } from '../../src/geometry/vector.ts';
import { solidWorker } from '../workers/solid.ts';
import { commit, tryEdit, useDocument, type Edit, type Refusal } from './document.ts';
import { useInspector } from './inspector.ts';
import { selectHub, useReports, useSelection } from './selection.ts';
import { frameModel } from './view.ts';

function busiestHub({ hubs, beams }: GraphLattice): string | undefined {
  const valence = new Map<string, number>();
  for (const id of beams.flatMap((beam) => [beam.from, beam.to])) valence.set(id, (valence.get(id) ?? 0) + 1);
  const of = (id?: string) => valence.get(id ?? '') ?? 0;
  return hubs.reduce((best, { id }) => (of(id) > of(best) ? id : best), hubs.at(0)?.id);
}

/** Selects a hub that has fillets to show. In a tiling it is on the face toward the first camera. */
async function selectTellingHub() {
  const { lattice } = useDocument.getState().design;
  if (lattice.kind === 'graph') return selectHub(busiestHub(lattice));
  const extent = multiply(lattice.cellSize, lattice.counts);
  return selectHub(await solidWorker.nearestHub(multiply(extent, [0.5, 0, 0.5])));
}

/** Every design that comes from outside enters here. */
export async function openDesign(design: Design): Promise<Refusal> {
  const refusal = await commit(design);
  if (refusal) return refusal;
  frameModel();
  useInspector.setState({ tab: 'fillets' });
  await selectTellingHub();
  return undefined;
}

/** For an edit that changes the lattice's extent or its cell. */
export async function tryReshape(change: Edit): Promise<Refusal> {
  const refusal = await tryEdit(change);
  if (refusal) return refusal;
  frameModel();
  const lostSelection = useSelection.getState().items.length > 0 && useReports.getState().hubs.length === 0;
  if (lostSelection) await selectTellingHub();
  return undefined;
}
