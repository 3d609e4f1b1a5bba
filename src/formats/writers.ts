/** The table of the formats that are written. It is light: a format's code is loaded when it is first used. */
import type { Design } from '../design/design.ts';
import { EMPTY_BOX, isEmptyBox } from '../math/box.ts';
import type { Solid } from '../solid/solid.ts';
import { GRAPH_CAUTION, wallCaution } from './graph-cautions.ts';
import type { Estimate, WriteOptions, Writer } from './write/writer.ts';

export { DEFAULT_LAYER, type Estimate, type WriteOptions } from './write/writer.ts';

export type FormatId =
  'stl' | '3mf' | 'glb' | 'step' | 'svg' | 'cli' | 'beams.3mf' | 'ltcx' | 'csv' | 'inp' | 'json';
export type OptionName = 'tolerance' | 'height' | 'layer';

interface Description {
  readonly id: FormatId;
  /** In lower case, with its dot. */
  readonly extension: string;
  /** Another ending that asks for the same format. */
  readonly alias?: string;
  readonly label: string;
  readonly kind: 'mesh' | 'cad' | 'slices' | 'graph' | 'design';
  readonly mediaType: string;
  /** The options that apply. */
  readonly options: readonly OptionName[];
  /** What the file leaves out of a bare lattice, as a sentence for whoever exports it. */
  readonly caution?: string;
}

export interface OutputFormat extends Description {
  /** `caution`, and what the file leaves out or changes of this design's walls and cuts. It needs no solid. */
  cautionFor(design: Design): string | undefined;
  /** The size of the file, without making it. */
  estimate(solid: Solid, options?: WriteOptions): Promise<Estimate>;
  /**
   * The file, in chunks that are the caller's to keep. Work is done as they are asked for, so leaving the
   * loop cancels it. Throws a `RangeError` for a bad option, or a solid that the format cannot hold.
   */
  write(solid: Solid, options?: WriteOptions): AsyncIterable<Uint8Array>;
}

function checkOptions(names: readonly OptionName[], options: WriteOptions): void {
  for (const name of names) {
    const value = options[name];
    if (value === undefined) continue;
    if (!Number.isFinite(value)) throw new RangeError(`${name} must be a finite number, but is ${value}`);
    if (name !== 'height' && value <= 0)
      throw new RangeError(`${name} must be greater than 0, but is ${value}`);
  }
}

const output = (description: Description, load: () => Promise<Writer>): OutputFormat => ({
  ...description,
  cautionFor: (design) =>
    (description.kind === 'graph' && wallCaution(design, description.id === 'beams.3mf')) ||
    description.caution,
  async estimate(solid, options = {}) {
    checkOptions(description.options, options);
    return (await load()).estimate(solid, options);
  },
  async *write(solid, options = {}) {
    checkOptions(description.options, options);
    if (
      description.kind !== 'design' &&
      solid.hubCount === 0 &&
      isEmptyBox(solid.walls?.wallBox ?? EMPTY_BOX)
    )
      throw new RangeError('the design is empty, so there is nothing to export');
    yield* (await load()).write(solid, options);
    options.onProgress?.(1);
  },
});

const MESH = { kind: 'mesh', options: ['tolerance'] } as const;

const GRAPH = {
  kind: 'graph',
  options: [],
  caution: GRAPH_CAUTION,
} as const;

export const WRITERS: readonly OutputFormat[] = [
  output(
    { id: 'stl', extension: '.stl', label: 'STL', mediaType: 'model/stl', ...MESH },
    () => import('./write/stl.ts'),
  ),
  output(
    { id: '3mf', extension: '.3mf', label: '3MF', mediaType: 'model/3mf', ...MESH },
    () => import('./write/3mf.ts'),
  ),
  output(
    { id: 'glb', extension: '.glb', label: 'GLB', mediaType: 'model/gltf-binary', ...MESH },
    () => import('./write/glb.ts'),
  ),
  output(
    {
      id: 'step',
      extension: '.step',
      alias: '.stp',
      label: 'STEP',
      kind: 'cad',
      mediaType: 'model/step',
      options: [],
    },
    () => import('./write/step/step.ts'),
  ),
  output(
    {
      id: 'svg',
      extension: '.svg',
      label: 'SVG slice',
      kind: 'slices',
      mediaType: 'image/svg+xml',
      options: ['height', 'tolerance'],
    },
    () => import('./write/svg.ts'),
  ),
  output(
    {
      id: 'cli',
      extension: '.cli',
      label: 'CLI layers',
      kind: 'slices',
      mediaType: 'application/octet-stream',
      options: ['layer', 'tolerance'],
    },
    () => import('./write/common-layer.ts'),
  ),
  output(
    { id: 'beams.3mf', extension: '.beams.3mf', label: '3MF beam lattice', mediaType: 'model/3mf', ...GRAPH },
    () => import('./write/3mf-beams.ts'),
  ),
  output(
    { id: 'ltcx', extension: '.ltcx', label: 'LTCX', mediaType: 'application/xml', ...GRAPH },
    () => import('./write/ltcx.ts'),
  ),
  output(
    { id: 'csv', extension: '.csv', label: 'CSV', mediaType: 'text/csv', ...GRAPH },
    () => import('./write/csv.ts'),
  ),
  output(
    { id: 'inp', extension: '.inp', label: 'Abaqus beams', mediaType: 'text/plain', ...GRAPH },
    () => import('./write/abaqus.ts'),
  ),
  output(
    {
      id: 'json',
      extension: '.json',
      label: 'Design file',
      kind: 'design',
      mediaType: 'application/json',
      options: [],
    },
    () => import('./write/design-file.ts'),
  ),
];

/** The format that a file's name asks for, in any letter case. The longest ending that fits decides. */
export const writerFor = (fileName: string): OutputFormat | undefined =>
  WRITERS.filter(({ extension, alias = extension }) =>
    [extension, alias].some((ending) => fileName.toLowerCase().endsWith(ending)),
  ).sort((a, b) => b.extension.length - a.extension.length)[0];
