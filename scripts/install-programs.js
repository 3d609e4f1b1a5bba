/** Installs the programs that the tests need besides npm packages, or says how to. */
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.js';
import { attempt, attemptTool, fail, findOnPath } from './run.js';

/** `apt` names the Debian packages; `otherwise`, if given, is tried where apt does not deliver. */
const PROGRAMS = [
  {
    name: 'Chromium',
    find: findChromium,
    apt: 'chromium',
    otherwise: () => attemptTool('@playwright/test', 'playwright', ['install', '--no-shell', 'chromium']),
    advice: 'run `npx playwright install chromium`, or set CHROMIUM to the path of Chrome or Chromium',
  },
  {
    name: 'ADMesh',
    find: () => findOnPath('admesh'),
    apt: 'admesh',
    advice: 'install admesh with your package manager, and put it on PATH',
  },
  {
    name: 'OpenCascade',
    // Debian's Draw shell finds its plug-ins only through the links in the development package.
    find: () =>
      spawnSync('occt-draw', ['-b', '-c', 'pload MODELING XSDRAW; puts loaded']).stdout?.includes('loaded'),
    apt: 'occt-draw libocct-draw-dev',
    advice: "install OpenCascade's Draw shell, and put it on PATH as occt-draw",
  },
];

function installWithApt(packages) {
  if (!findOnPath('apt-get')) return;
  // With -n, sudo fails where it would ask for a password, so an unattended run never hangs.
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const [program, ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  attempt(program, [...args, 'update']);
  attempt(program, [...args, 'install', '--yes', '--no-install-recommends', ...packages]);
}

const missing = () => PROGRAMS.filter(({ find }) => !find());

const wanted = missing();
if (wanted.length > 0) {
  console.log(`Installing ${wanted.map(({ name }) => name).join(', ')}…`);
  installWithApt(wanted.flatMap(({ apt }) => apt.split(' ')));
  for (const { otherwise } of missing()) otherwise?.();
  const complaints = missing().map(
    ({ name, apt, advice }) =>
      `The tests need ${name}, and it could not be installed.\n` +
      `On Debian, run \`sudo apt-get install ${apt}\`. Elsewhere, ${advice}.`,
  );
  if (complaints.length > 0) fail(complaints.join('\n'));
}
