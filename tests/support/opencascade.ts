/** OpenCascade as the judge of STEP files. One run of its Draw shell reads them all. */
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const judge = (file, index, precision) => `
puts "BEGIN ${index}"
testreadstep {${file}} s
puts [nbshapes s]
puts [checkshape s]
puts [tolerance s]
puts [vprops s ${precision} -full]
`;

/**
 * For the bytes of each file: the counts of its shapes, whether it is valid, its largest tolerance and its volume. Without
 * a relative `precision` the volume comes from a fixed rule, which is quick, but is off by 1e-3 on some flat faces.
 */
export async function readWithOpenCascade(files, precision = '') {
  const folder = mkdtempSync(join(tmpdir(), 'quador-step-'));
  try {
    const script = files.map((bytes, index) => {
      writeFileSync(join(folder, `${index}.step`), bytes);
      return judge(join(folder, `${index}.step`), index, precision);
    });
    writeFileSync(join(folder, 'judge.tcl'), `pload MODELING XSDRAW\n${script.join('')}\nexit\n`);
    const { stdout } = await promisify(execFile)('occt-draw', ['-b', '-f', join(folder, 'judge.tcl')], {
      maxBuffer: 1e8,
    });
    const reports = stdout.split(/BEGIN \d+/).slice(1);
    return files.map((_, index) => {
      const report = reports[index] ?? '';
      const figure = (pattern) => Number(pattern.exec(report)?.[1]);
      return {
        solids: figure(/\bSOLID\s*: (\d+)/),
        shells: figure(/SHELL\s*: (\d+)/),
        faces: figure(/FACE\s*: (\d+)/),
        valid: report.includes('This shape seems to be valid'),
        tolerance: figure(/Tolerance MAX=(\S+)/),
        volume: figure(/Mass\s*:\s*(\S+)/),
        report,
      };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
