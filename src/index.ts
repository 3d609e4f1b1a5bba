/**
 * Quador: lattices whose beams, fillets and corners are exact quadrics trimmed by planes.
 *
 * Every quadric is negative inside the solid and positive outside, so normals point outward. Lengths are in
 * millimetres, Z is up, and a vector is `[x, y, z]`.
 *
 * ```js
 * import { buildSolid, parseDesign } from 'quador';
 *
 * const solid = buildSolid(
 *   parseDesign(`{
 *     "version": 1, "units": "mm",
 *     "lattice": { "kind": "tiled", "cell": "cubic", "cellSize": [10, 10, 10], "counts": [2, 2, 2], "radius": 1 },
 *     "fillets": { "default": { "size": 0.6 } }
 *   }`),
 * );
 * solid.contains([5, 0, 0]); // true
 * solid.raycast([5, 0, -3], [0, 0, 1]); // { distance: 2, point: [5, 0, -1], normal: [0, 0, -1], kind: 'beam' }
 * ```
 *
 * @module
 */
export { chartPoint, trimPoint } from './brep/chart.ts';
export { designForDensity } from './measure/density.ts';
export { hubBoundary } from './brep/hub-boundary.ts';
export { measure } from './measure/measure.ts';
export { mend } from './measure/mend.ts';
export { estimateMesh, MeshError, meshSolid } from './mesh/mesh.ts';
export { sliceSolid } from './slice/slice.ts';
export { readLattice } from './formats/readers.ts';
export { writerFor } from './formats/writers.ts';
export { arcPoint } from './math/conic.ts';
export { DesignError } from './design/errors.ts';
export { parseDesign, serializeDesign } from './design/parse.ts';
export { buildSolid } from './solid/solid.ts';

export type {
  AngleRule,
  Beam,
  Body,
  CustomCell,
  Design,
  FilletRule,
  Fillets,
  FoamLattice,
  FootRule,
  FootSize,
  Grade,
  GraphLattice,
  Hole,
  Hub,
  HubChange,
  Lattice,
  LatticeEdits,
  PairName,
  PairOverride,
  Part,
  Plate,
  Side,
  Skin,
  TiledLattice,
  Wrap,
} from './design/design.ts';
export type { Chart, TrimCurve } from './brep/chart.ts';
export type { BoundaryEdge, BoundaryFace, HubBoundary, PlaneConic, Trim } from './brep/hub-boundary.ts';
export type { DensityMeasure } from './measure/density.ts';
export type { MeasureOptions, Measures } from './measure/measure.ts';
export type { Mending, MendOptions, MendState } from './measure/mend.ts';
export type { DensityBasis } from './measure/solid-fraction.ts';
export type { IndexedMesh, Mesh, MeshEstimate, MeshOptions } from './mesh/mesh.ts';
export type { Contour, Slice, SliceOptions } from './slice/slice.ts';
export type { Estimate, OutputFormat, WriteOptions } from './formats/writers.ts';
export type { ImportOptions, Note } from './lattice/import/raw.ts';
export type { Conic } from './math/conic.ts';
export type { Plane } from './math/plane.ts';
export type { Quadric } from './math/quadric.ts';
export type { Box } from './math/box.ts';
export type { PieceKind } from './hub/piece.ts';
export type { Profile } from './hub/stub.ts';
export type { Vec3 } from './math/vector.ts';
export type {
  FootReport,
  Hit,
  HubReport,
  PairReport,
  Problem,
  ProblemKind,
  StubReport,
} from './solid/reports.ts';
export type { Solid } from './solid/solid.ts';
