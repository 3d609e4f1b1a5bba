/** The programs that the tests use besides npm packages: how to find each, and how to get it. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from './chromium.js';
import { attemptTool, findOnPath } from './run.js';

/** In CI nothing may be skipped for lack of a program. */
export const IS_CI = Boolean(process.env.CI);

const MESA_VENDOR_FILE = '/usr/share/glvnd/egl_vendor.d/50_mesa.json';

/** Makes a browser draw with Mesa's software renderer, even where there is a graphics card. */
export const MESA_ENVIRONMENT = {
  LIBGL_ALWAYS_SOFTWARE: '1',
  __EGL_VENDOR_LIBRARY_FILENAMES: MESA_VENDOR_FILE,
  __GLX_VENDOR_LIBRARY_NAME: 'mesa',
};

/** The full path of a file in one of Linux's folders of libraries. */
function findLibrary(...names) {
  if (process.platform !== 'linux') return undefined;
  const multiarch = readdirSync('/usr/lib').filter((name) => name.includes('-linux-'));
  const folders = [
    ...multiarch.map((name) => join('/usr/lib', name)),
    '/usr/lib64',
    '/usr/lib',
    '/usr/libexec',
  ];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const findFirefox = () => findOnPath('firefox-esr', 'firefox');
export const findMiniBrowser = () =>
  findLibrary('webkit2gtk-4.1/MiniBrowser', 'webkit2gtk-4.0/MiniBrowser', 'webkitgtk-6.0/MiniBrowser');

/** A Chromium that was downloaded without root may lack the system's libraries. */
function hasChromium() {
  const path = findChromium();
  return path && (process.platform !== 'linux' || spawnSync(path, ['--version']).status === 0);
}

/**
 * `suite` is the npm script that uses the program, and `tests` says for what. `apt` names the Debian packages;
 * `otherwise`, if given, is tried where apt does not deliver.
 */
export const PROGRAMS = {
  ADMesh: {
    suite: 'unit',
    tests: 'the outside check of STL files',
    find: () => findOnPath('admesh'),
    apt: 'admesh',
    advice: 'put admesh on PATH',
  },
  OpenCascade: {
    suite: 'unit',
    tests: 'the outside check of STEP files',
    // Debian's Draw shell finds its plug-ins only through the links in the development package.
    find: () =>
      spawnSync('occt-draw', ['-b', '-c', 'pload MODELING XSDRAW; puts loaded']).stdout?.includes('loaded'),
    apt: 'occt-draw libocct-draw-dev',
    advice: "put OpenCascade's Draw shell on PATH as occt-draw",
  },
  Gmsh: {
    suite: 'unit',
    tests: 'the meshing of a periodic cell from its STEP file',
    find: () => findOnPath('gmsh'),
    apt: 'gmsh',
    advice: 'put gmsh on PATH',
  },
  Chromium: {
    suite: 'browser',
    tests: 'every test in Chromium',
    find: hasChromium,
    apt: 'chromium',
    otherwise: () => attemptTool('@playwright/test', 'playwright', ['install', '--no-shell', 'chromium']),
    advice: 'run `npx playwright install chromium`, or set CHROMIUM to the path of Chrome or Chromium',
  },
  Mesa: {
    suite: 'browser',
    tests: 'the shader on a second driver, and every test in Firefox and WebKit',
    find: () =>
      existsSync(MESA_VENDOR_FILE) &&
      ['libEGL.so.1', 'libGLESv2.so.2', 'libGL.so.1', 'dri/swrast_dri.so'].every((name) => findLibrary(name)),
    apt: 'libgl1-mesa-dri libegl1 libegl-mesa0 libgles2 libgl1',
    advice: "install Mesa's EGL and software renderer (Linux only)",
  },
  Xvfb: {
    suite: 'browser',
    tests: 'every test in Firefox and WebKit',
    find: () => findOnPath('Xvfb'),
    apt: 'xvfb',
    advice: 'put Xvfb on PATH (Linux only)',
  },
  Firefox: {
    suite: 'browser',
    tests: 'every test in Firefox',
    // Without libpci, Firefox cannot identify the driver, and turns WebGL off.
    find: () => findFirefox() && findLibrary('libpci.so.3'),
    apt: 'firefox-esr libpci3',
    advice: 'put firefox on PATH, and install libpci (Linux only)',
  },
  WebKit: {
    suite: 'browser',
    tests: 'every test in WebKit',
    find: () => findOnPath('WebKitWebDriver') && findOnPath('dbus-run-session') && findMiniBrowser(),
    apt: 'webkit2gtk-driver dbus-x11',
    advice:
      "install WebKitGTK's MiniBrowser, and put WebKitWebDriver and dbus-run-session on PATH (Linux only)",
  },
};

export const missingAmong = (names) => names.filter((name) => !PROGRAMS[name].find());

export function explainMissing(name) {
  const { tests, apt, advice } = PROGRAMS[name];
  return (
    `${name} is missing. It is needed for ${tests}.\n` +
    `  On Debian, run \`sudo apt-get install ${apt}\`. Elsewhere, ${advice}.`
  );
}

/** Why the tests that need these programs are skipped, or undefined if they can run. In CI it throws instead. */
export function reasonToSkip(...names) {
  const reason = missingAmong(names).map(explainMissing).join('\n');
  if (reason && IS_CI) throw new Error(reason);
  return reason || undefined;
}
