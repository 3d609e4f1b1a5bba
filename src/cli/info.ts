/** `quador info FILE [--json]` */
import type { Command } from 'commander';
import type { Design } from '../design/design.ts';
import { formatCount } from '../design/errors.ts';
import type { Problem } from '../solid/reports.ts';
import { buildSolid } from '../solid/solid.ts';
import { withDesign } from './input.ts';
import { printable } from './terminal.ts';

/** What `--json` prints. Other programs read it, so fields may be added but never renamed. */
interface Info {
  readonly name?: string;
  readonly hubs: number;
  readonly beams: number;
  readonly problems: readonly Problem[];
}

function inspect(design: Design): Info {
  const solid = buildSolid(design);
  return {
    name: design.name,
    hubs: solid.hubCount,
    beams: solid.beamCount,
    problems: solid.problems(),
  };
}

function formatInfo({ name, hubs, beams, problems }: Info): string {
  const row = (label: string, value: string | undefined) => (value ? [label.padEnd(10) + value] : []);
  const lines = [
    ...row('Name', name),
    ...row('Hubs', formatCount(hubs)),
    ...row('Beams', formatCount(beams)),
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
    .description("print a design's counts and problems")
    .argument('<file>', 'a design file, or - for standard input')
    .option('--json', 'print JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const info = await withDesign(file, inspect);
      console.log(json ? JSON.stringify(info, null, 2) : formatInfo(info));
    });
}
