/**
 * Installs the programs that a suite of tests needs (`unit` or `browser`; by default both). What cannot be installed
 * is named, and its tests are skipped; in CI it is a failure.
 */
import { explainMissing, IS_CI, missingAmong, PROGRAMS } from './programs.js';
import { attempt, fail, findOnPath } from './run.js';

function installWithApt(packages) {
  if (!findOnPath('apt-get')) return;
  // With -n, sudo fails where it would ask for a password, so an unattended run never hangs.
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const [program, ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  if (!attempt(program, [...args, '--version'], { stdio: 'ignore' })) return;
  console.log(`Installing ${packages.join(', ')}…`);
  attempt(program, [...args, 'update']);
  attempt(program, [...args, 'install', '--yes', '--no-install-recommends', ...packages]);
}

const [suite] = process.argv.slice(2);
const wanted = missingAmong(Object.keys(PROGRAMS).filter((name) => !suite || PROGRAMS[name].suite === suite));
if (wanted.length > 0) {
  installWithApt(wanted.flatMap((name) => PROGRAMS[name].apt.split(' ')));
  for (const name of missingAmong(wanted)) PROGRAMS[name].otherwise?.();
  const complaints = missingAmong(wanted).map(explainMissing).join('\n');
  if (complaints && IS_CI) fail(`${complaints}\nCI is set, so no test may be skipped.`);
  if (complaints) console.warn(`Some tests will be skipped.\n${complaints}`);
}
