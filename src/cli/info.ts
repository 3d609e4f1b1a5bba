/** `quador info FILE [--json]` */
import type { Command } from 'commander';
import type { Design } from '../design/design.ts';
import { formatCount } from '../design/errors.ts';
import { isEmptyBox, type Box } from '../geometry/box.ts';
import { subtract } from '../geometry/vector.ts';
import type { Problem } from '../solid/reports.ts';
import { buildSolid } from '../solid/solid.ts';
import { withDesign } from './input.ts';
import { printable } from './terminal.ts';

/** What `--json` prints. Other programs read it, so fields may be added but never renamed. */
interface Info {
  readonly name?: string;
  readonly hubs: number;
  readonly beams: number;
  readonly bounds: Box | null;
  readonly problems: readonly Problem[];
}

function inspect(design: Design): Info {
  const solid = buildSolid(design);
  return {
    name: design.name,
    hubs: solid.hubCount,
    beams: solid.beamCount,
    bounds: isEmptyBox(solid.bounds) ? null : solid.bounds,
    problems: solid.problems(),
  };
}

function formatSize({ min, max }: Box): string {
  const sides = subtract(max, min).map((side) => Number(side.toPrecision(6)));
  return `${sides.join(' × ')} mm`;
}

function formatInfo({ name, hubs, beams, bounds, problems }: Info): string {
  const row = (label: string, value: string | null | undefined) => (value ? [label.padEnd(10) + value] : []);
  const lines = [
    ...row('Name', name),
    ...row('Hubs', formatCount(hubs)),
    ...row('Beams', formatCount(beams)),
    ...row('Size', bounds && formatSize(bounds)),
    ...row('Problems', problems.length === 0 ? 'none' : formatCount(problems.length)),
    ...problems.map(
      ({ message, count }) => `  - ${message}${count > 1 ? ` (${formatCount(count)} places)` : ''}`,
    ),
  ];
  return lines.map(printable).join('\n');
}

export function addInfo(program: Command): void {
  program
    .command('info')
    .description("print a design's counts, size and problems")
    .argument('<file>', 'a design file, or - for standard input')
    .option('--json', 'print JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const info = await withDesign(file, inspect);
      console.log(json ? JSON.stringify(info, null, 2) : formatInfo(info));
    });
}
