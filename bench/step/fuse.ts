/** The peer: OpenCascade unites a cylinder for each beam and a sphere for each hub, in one general fuse. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distance, subtract } from '../../src/math/vector.ts';
import type { Network } from '../../src/lattice/network.ts';

/** Seconds of processor time. */
const CAP = 150;

function scriptFor(network: Network): string {
  const bodies = [...network.keys()].flatMap((key) => {
    const { center, radius } = network.hub(key);
    const beams = network
      .links(key)
      .filter(({ to }) => to > key)
      .map(({ to }) => network.hub(to).center)
      .map((far) => ({
        make: 'pcylinder',
        axis: subtract(far, center),
        sizes: [radius, distance(far, center)],
      }));
    return [...beams, { make: 'psphere', axis: [0, 0, 1], sizes: [radius] }].map((body) => ({
      ...body,
      center,
    }));
  });
  return [
    'pload MODELING',
    ...bodies.flatMap(({ make, center, axis, sizes }, i) => [
      `plane base ${center.join(' ')} ${axis.join(' ')}`,
      `${make} body${i} base ${sizes.join(' ')}`,
      `${i === 0 ? 'baddobjects' : 'baddtools'} body${i}`,
    ]),
    'puts FUSING; flush stdout',
    'dchrono watch restart',
    'bfillds',
    'bbop fused 1',
    'puts [dchrono watch stop show]',
    'puts [nbshapes fused]',
    'puts [checkshape fused]',
    'puts [vprops fused]',
    'exit',
  ].join('\n');
}

/** For a lattice of one radius. `seconds` is processor time, and a lower bound if the fuse was `stopped`. */
export function fuse(network: Network): { seconds: number; stopped: boolean; outcome: string } {
  const folder = mkdtempSync(join(tmpdir(), 'quador-bench-'));
  try {
    const script = join(folder, 'fuse.tcl');
    writeFileSync(script, scriptFor(network));
    const command = `ulimit -c 0; ulimit -t ${CAP}; exec occt-draw -b -f "$0"`;
    const { stdout, stderr, signal } = spawnSync('sh', ['-c', command, script], { encoding: 'utf8' });
    const figure = (pattern: RegExp): number => Number(pattern.exec(stdout)?.[1]);
    const seconds = figure(/CPU user time: (\S+)/) + figure(/CPU system time: (\S+)/);
    if (Number.isFinite(seconds)) {
      const validity = stdout.includes('This shape seems to be valid') ? 'valid' : 'not valid';
      const outcome = `solids: ${figure(/\bSOLID\s*: (\d+)/)}, ${validity}, ${figure(/Mass\s*:\s*(\S+)/)} mm³`;
      return { seconds, stopped: false, outcome };
    }
    if (signal === 'SIGKILL' && stdout.includes('FUSING'))
      return { seconds: CAP, stopped: true, outcome: `stopped after ${CAP} s` };
    throw new Error(`occt-draw, which \`npm test\` installs, did not fuse the lattice:\n${stdout}${stderr}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
