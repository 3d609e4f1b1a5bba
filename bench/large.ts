/** Lattices of 100,000 beams whose hubs all differ, in Node and in the page. The peer is the first release. */
import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/run.js';
import { withPage } from './support/browser.ts';
import { FIRST_RELEASE, withFirstRelease } from './support/first-release.ts';
import { designOf, foam, gradedOctet } from './support/lattices.ts';
import type { Row } from './support/rows.ts';

const ROUNDS = 3;

const LATTICES = { 'graded octet': gradedOctet(16), foam: foam(245) };

/** Of a new process, from its start to its end. */
function secondsOf(root: string, ...words: string[]): number {
  const started = performance.now();
  execFileSync(process.execPath, words, { cwd: root, stdio: 'ignore' });
  return (performance.now() - started) / 1000;
}

const BUILD = `import { readFileSync } from 'node:fs';
  import { buildSolid, parseDesign } from 'quador';
  buildSolid(parseDesign(readFileSync(process.argv[1])));`;

declare global {
  interface Window {
    /** Seconds from the choice of a file until each picture of it had been drawn. */
    pictures: number[];
  }
}

/** Runs in the page. A picture of a large lattice starts with the upload of a large texture. */
function watchPictures(): void {
  let chosen = NaN;
  window.pictures = [];
  window.addEventListener('change', (event) => (chosen = event.timeStamp), { capture: true });
  const { prototype } = WebGL2RenderingContext;
  const { texSubImage2D } = prototype;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  prototype.texSubImage2D = function (this: WebGL2RenderingContext, ...inputs: unknown[]) {
    Reflect.apply(texSubImage2D, this, inputs);
    if (!inputs.some((input) => input instanceof Uint32Array && input.byteLength > 4e6)) return;
    void pause().then(async () => {
      const fence = this.fenceSync(this.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
      this.flush();
      while (this.getSyncParameter(fence, this.SYNC_STATUS) === this.UNSIGNALED) await pause();
      window.pictures.push((performance.now() - chosen) / 1000);
    });
  };
}

async function open(page: Page, file: string): Promise<number[]> {
  // A new context has no autosave, and so shows the opening design.
  const fresh = await (
    await page.context().browser()?.newContext({ viewport: page.viewportSize() })
  )?.newPage();
  if (!fresh) throw new Error('The browser has gone.');
  await fresh.addInitScript(watchPictures);
  await fresh.goto(page.url());
  const atRest = () => fresh.locator('canvas[aria-busy=false]').waitFor({ timeout: 0 });
  await atRest();
  await fresh.locator('input[type=file]').setInputFiles(file);
  await fresh.waitForFunction(() => window.pictures.length > 0, undefined, { timeout: 0, polling: 500 });
  await fresh.waitForTimeout(1000);
  await fresh.getByText('Solving the fillets').waitFor({ state: 'hidden', timeout: 0 });
  const count = await fresh.evaluate(() => window.pictures.length);
  await fresh
    .waitForFunction((count) => window.pictures.length > count, count, { timeout: 4000, polling: 500 })
    .catch(() => undefined);
  const pictures = await fresh.evaluate(() => window.pictures);
  await fresh.context().close();
  console.error(`${file}: pictures at ${pictures.map((at) => at.toFixed(1)).join(', ')} s`);
  return pictures;
}

export default function run(): Promise<Row[]> {
  return withFirstRelease(async (peer) => {
    const roots = [ROOT, peer];
    const rows: Row[] = [];
    for (const [name, lattice] of Object.entries(LATTICES)) {
      const file = join(peer, `${name}.json`);
      writeFileSync(file, JSON.stringify(designOf(lattice)));
      const add = (work: string, [figure, theirs]: number[][]) =>
        rows.push({
          work: `${name}: ${work}`,
          unit: 's',
          figure,
          peer: { name: FIRST_RELEASE, figure: theirs },
          target: { timesFaster: 4 },
        });
      const inNode = (...words: string[]) =>
        roots.map((root) => Array.from({ length: ROUNDS }, () => secondsOf(root, ...words)));
      add('buildSolid', inNode('--input-type=module', '--eval', BUILD, file));
      add('quador info', inNode('dist/lib/cli/main.js', 'info', file));

      const pictures: number[][][] = [];
      for (const root of roots) {
        const inRounds = async (page: Page) => {
          const rounds: number[][] = [];
          while (rounds.length < ROUNDS) rounds.push(await open(page, file));
          return rounds;
        };
        pictures.push(await withPage('index.html', inRounds, undefined, root));
      }
      for (const [work, which] of [
        ['first picture', 0],
        ['picture with every fillet', -1],
      ] as const)
        add(
          work,
          pictures.map((rounds) => rounds.map((times) => times.at(which) ?? NaN)),
        );
    }
    return rows;
  });
}
