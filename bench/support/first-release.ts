/** The first release as a peer: it is taken from the history, and both it and this tree are built. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/run.js';

export const FIRST_RELEASE = 'f0b7d73';

function buildLibrary(root: string): void {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.lib.json', '--noCheck'], { cwd: root });
}

/** `use` gets the peer's folder, which is removed afterwards. */
export async function withFirstRelease<Result>(use: (peer: string) => Result): Promise<Awaited<Result>> {
  const peer = mkdtempSync(join(tmpdir(), 'quador-peer-'));
  try {
    execFileSync('tar', ['-x', '-C', peer], {
      input: execFileSync('git', ['archive', FIRST_RELEASE], { cwd: ROOT, maxBuffer: 1e9 }),
    });
    execFileSync('npm', ['ci', '--ignore-scripts', '--include=dev'], {
      cwd: peer,
      shell: process.platform === 'win32',
    });
    [ROOT, peer].forEach(buildLibrary);
    return await use(peer);
  } finally {
    rmSync(peer, { recursive: true, force: true });
  }
}
