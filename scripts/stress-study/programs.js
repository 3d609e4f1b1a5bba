/** The two outside programs of the study. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, findOnPath } from '../run.js';

const PROGRAMS = {
  gmsh: { name: 'Gmsh', apt: 'gmsh', site: 'https://gmsh.info' },
  ccx: { name: 'CalculiX', apt: 'calculix-ccx', site: 'https://www.calculix.de' },
};

export function requirePrograms() {
  const complaints = Object.entries(PROGRAMS)
    .filter(([command]) => !findOnPath(command))
    .map(
      ([command, { name, apt, site }]) =>
        `The study needs ${name}, but \`${command}\` is not on PATH.\n` +
        `On Debian, run \`sudo apt-get install ${apt}\`. Elsewhere, get it from ${site}.`,
    );
  if (complaints.length > 0) fail(complaints.join('\n'));
}

/** Runs a program in `folder` and keeps its output there. Both can report an error and still exit with 0. */
export function runIn(folder, command, args) {
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    env: { OMP_NUM_THREADS: '1', ...process.env },
    maxBuffer: Infinity,
  });
  if (error) fail(`${command} did not start: ${error.message}`);
  const log = join(folder, `${command}.log`);
  const output = stdout + stderr;
  writeFileSync(log, output);
  const complaint = output.match(/^\W*error\b.*/im)?.[0].trim();
  if (complaint || status !== 0) {
    fail(`${PROGRAMS[command].name} failed: ${complaint ?? signal ?? `status ${status}`}\nSee ${log}`);
  }
}
