/** Runs the compiled command, in a copy of the package that has a one-page site. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { elbow } from '../design/designs.ts';
import { ASCII_STL, CATALOGUE, NODES, OBJ_LINES, SEGMENTS, STRUTS } from '../formats/text-fixtures.ts';
import { designOf, star, tiled } from '../support/random.ts';
import { plates, walledDesign } from '../support/walled.ts';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'quador-cli-'));
const bin = join(folder, manifest.bin.quador);
const write = (name, content) => writeFileSync(join(folder, name), content);
const node = (args, input = '') =>
  spawnSync(process.execPath, args, { cwd: folder, input, encoding: 'utf8', timeout: 60_000 });
const quador = (...args) => node([bin, ...args]);

beforeAll(() => {
  const outDir = join(folder, 'dist/lib');
  execFileSync(process.execPath, [
    'node_modules/typescript/bin/tsc',
    '-p',
    'tsconfig.lib.json',
    '--noCheck',
    '--outDir',
    outDir,
  ]);
  copyFileSync('package.json', join(folder, 'package.json'));
  // Only what an installation would bring, so that an import of a development dependency fails here too.
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(resolve(link, '..'), { recursive: true });
    symlinkSync(resolve('node_modules', name), link, 'junction');
  }
  mkdirSync(join(folder, 'dist/site'));
  write('dist/site/index.html', '<title>Quador</title>');
  write('elbow.json', JSON.stringify(elbow));
  write('bad.json', JSON.stringify(elbow).replace('"radius":1', '"radius":-1'));
  write('frame.OBJ', OBJ_LINES);
  write('frame.csv', SEGMENTS);
  write('nodes.csv', NODES);
  write('struts.csv', STRUTS);
  write('wedge.stl', ASCII_STL);
  write('huge.json', '');
  truncateSync(join(folder, 'huge.json'), 300e6);
});

afterAll(() => rmSync(folder, { recursive: true }));

describe('other files than designs', () => {
  const run = (line) => {
    const result = quador(...line.split(' '));
    expect(result.status, result.stderr).toBe(0);
    return result;
  };
  const designFrom = (line) => {
    run(`convert ${line} imported.json`);
    return JSON.parse(readFileSync(join(folder, 'imported.json'), 'utf8'));
  };

  test('give the edges of a mesh, or one cell of a catalogue, when asked', () => {
    expect(designFrom('wedge.stl --edges --radius 0.3').lattice.beams).toHaveLength(6);
    write('cells.lat', CATALOGUE + CATALOGUE.replace('frame', 'second'));
    expect(designFrom('cells.lat --cell second --radius 0.3').name).toBe('second');
  });

  test('have their notes on standard error and in the JSON', () => {
    write('bent.csv', '0,0,0,5,0,0\n5,0,0,10,0,0\n5,0,0,0,0,0\n');
    const { stdout, stderr } = run('info bent.csv --radius 1 --merge-collinear --json');
    const { hubs, beams, volume, notes } = JSON.parse(stdout);
    expect([hubs, beams]).toEqual([2, 1]);
    expect(volume).toBeCloseTo((34 * Math.PI) / 3, 6);
    expect(notes.map(({ code }) => code)).toEqual(['unit-assumed', 'welded', 'duplicates', 'collinear']);
    expect(stderr).toBe(notes.map(({ message }) => `quador: ${message}\n`).join(''));
  });

  test('go through a beam lattice, with a caution, and become a unit cell', () => {
    expect(run('convert nodes.csv out.3MF --struts struts.csv --units cm --beams').stderr).toContain(
      'no fillets',
    );
    expect(designFrom('out.3MF --tile 3,2,1 --beta 2')).toMatchObject({
      lattice: { kind: 'tiled', counts: [3, 2, 1], cellSize: [105, 122.5, 71.25], radius: 5 },
      fillets: { default: { beta: 2 } },
    });
  });

  test('are filled if they are parts', () => {
    expect(designFrom('wedge.stl --fill BCC --cell-size 3 --radius 0.2 --sharp')).toMatchObject({
      lattice: { cell: 'bcc', cellSize: [3, 3, 3], radius: 0.2, part: { kind: 'mesh', name: 'wedge' } },
      fillets: { default: 'sharp' },
    });
  });

  test('have only the first problems of each kind printed', () => {
    write(
      'loose.obj',
      Array.from(
        { length: 30 },
        (_, k) => `v ${k} 0 0\nv ${k} 1 1\nv ${k} 0 1\nv ${k} 1 0\nl -4 -3\nl -2 -1\n`,
      ).join(''),
    );
    const { stdout } = run('info loose.obj --radius 0.1');
    expect(stdout).toMatch(/and \d+ more of the kind colliding-beams/);
    expect(stdout.split('\n').length).toBeLessThan(25);
  });
});

describe('quador info', () => {
  const infoOf = (design, ...options) => node([bin, 'info', '-', ...options], JSON.stringify(design)).stdout;

  test('prints a table', () => {
    const rod = { ...designOf(star([[0, 0, 10]])), name: elbow.name };
    write('rod.json', JSON.stringify(rod));
    const { stdout, stderr, status } = quador('info', 'rod.json', '--material', 'Ti64');
    expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
    // A capsule: its volume is 34π / 3 and its area 24π.
    expect(
      Object.fromEntries(
        stdout
          .trim()
          .split('\n')
          .map((line) => line.split(/ {2,}/)),
      ),
    ).toMatchObject({
      Name: 'Coude à 90°',
      Hubs: '2',
      Beams: '1',
      Volume: '35.6047 mm³',
      Area: '75.3982 mm²',
      Mass: '0.157729 g',
      'Centre of mass': '0, 0, 5 mm',
      'Fillets add': '0 mm³',
      'Thinnest beam': 'radius 1 mm',
      Problems: 'none',
    });
  });

  test('gives the measures as JSON', () => {
    expect(JSON.parse(infoOf(designOf(star([[0, 0, 10]])), '--json', '--density', '3'))).toMatchObject({
      volume: expect.closeTo((34 * Math.PI) / 3, 5),
      area: expect.closeTo(24 * Math.PI, 5),
      mass: expect.closeTo(0.034 * Math.PI, 7),
      estimated: false,
    });
  });

  test('prints JSON, with the counts of a cubic tiling in closed form', () => {
    const lattice = { kind: 'tiled', cell: 'cubic', cellSize: [10, 10, 10], counts: [4, 4, 4], radius: 1 };
    const info = JSON.parse(infoOf({ ...elbow, lattice, fillets: { default: { size: 0.6 } } }, '--json'));
    expect(info).toMatchObject({ hubs: 5 ** 3, beams: 3 * 4 * 5 ** 2, problems: [] });
  });

  test('aims at the density of the endless tiling, and says what it did to the radii', () => {
    write('cubic.json', JSON.stringify(designOf(tiled('cubic', [1, 1, 1], 0.5))));
    // The closed form for a radius of a tenth of the cell.
    const target = 0.03 * Math.PI - 0.008 * Math.SQRT2;
    const { stdout, stderr } = quador('info', 'cubic.json', '--relative-density', String(target));
    expect(stdout).toMatch(/Relative density +8\.293%\nRelative to +the endless tiling/);
    expect(stderr).toContain('scaled by 2, from 0.5 mm to 1 mm');
    expect(quador('convert', 'cubic.json', 'dense.json', '--relative-density', String(target)).stderr).toBe(
      stderr,
    );
    expect(JSON.parse(readFileSync(join(folder, 'dense.json'), 'utf8')).lattice.radius).toBeCloseTo(1, 5);
    for (const wrong of ['20', '20%', '0', '1']) {
      expect(quador('info', 'cubic.json', '--relative-density', wrong)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('such as 0.2 for 20%'),
      });
    }
  });

  test('keeps a fillet radius while it finds a density', () => {
    const design = designOf(tiled('bcc', [2, 2, 2], 0.5));
    expect(
      JSON.parse(infoOf(design, '--json', '--fillet-radius', '0.3', '--relative-density', '0.15')),
    ).toMatchObject({
      solidFraction: expect.closeTo(0.15, 5),
      smallestBlendRadius: expect.closeTo(0.3, 6),
      notes: [{ code: 'radii-scaled', message: expect.stringContaining('fillet radius stays 0.3 mm') }],
    });
    expect(quador('info', 'elbow.json', '--fillet-radius', '0.3', '--size', '0.5').status).toBe(1);
  });

  test('--sharp leaves no fillet, not even one that a pair has of its own, and says so', () => {
    const pairs = [{ hub: 'a@0,0,0', toward: ['a@1,0,0', 'a@0,1,0'], beta: 1 }];
    const design = designOf(tiled('cubic', [1, 1, 1], 0.5), { size: 0.5 }, pairs);
    design.fillets.angles = [{ angle: 90, beta: 1.5 }];
    expect(JSON.parse(infoOf(design, '--json', '--sharp'))).toMatchObject({
      filletVolume: 0,
      smallestFilletRadius: null,
      notes: [{ code: 'fillets-dropped', count: 2 }],
    });
  });

  test('--mend mends a design file, and tells the figures', () => {
    const { stdout, stderr } = quador(
      'info',
      resolve('tests/cases/filled-cylinder.json'),
      '--mend',
      '--json',
    );
    expect(stderr).toMatch(/largest move 0\.\d+ mm, volume \+0\.\d%, creases filleted from 94\.8% to 100%/);
    expect(JSON.parse(stdout)).toMatchObject({
      creases: { filleted: 1 },
      mending: { before: { contacts: 8 }, after: { contacts: 0 } },
    });
  });

  test('counts problems by their places, as the page does', () => {
    // Each of a cube's eight corners has three sharp pairs.
    expect(infoOf(designOf(tiled('cubic', [1, 1, 1], 0.5)))).toMatch(/Problems +24\n/);
  });

  test('lists a fillet that does not fit', () => {
    const info = JSON.parse(infoOf({ ...elbow, fillets: { default: { beta: 0.01 } } }, '--json'));
    expect(info.problems).toMatchObject([{ kind: 'reduced-fillet', hubs: expect.arrayContaining(['o']) }]);
  });

  test('takes an empty design, and keeps its name from steering the terminal', () => {
    const lattice = { kind: 'graph', hubs: [], beams: [] };
    const design = { ...elbow, name: '\u001b[2J', lattice, fillets: { default: 'sharp' } };
    expect(infoOf(design).replace(/ +/g, ' ')).toBe('Name \ufffd[2J\nHubs 0\nBeams 0\nProblems none\n');
    expect(JSON.parse(infoOf(design, '--json'))).toMatchObject({
      name: design.name,
      volume: 0,
      hubs: 0,
      beams: 0,
      problems: [],
    });
  });
});

describe('walls and cuts', () => {
  const run = (line) => quador(...line.split(' '));
  const made = (line) => {
    const { status, stderr } = run(`convert ${line} walled.json`);
    expect(status, stderr).toBe(0);
    return { stderr, design: JSON.parse(readFileSync(join(folder, 'walled.json'), 'utf8')) };
  };
  const holes = [{ center: [5, 0, 5], normal: [0, -1, 0], diameter: 2 }];
  const footSizes = [{ hub: 'a@0,0,0', size: 0.2 }];

  beforeAll(() => {
    write('block.json', JSON.stringify(designOf(tiled('cubic', [2, 2, 2], 1))));
    write('cup.stl', ASCII_STL.replace(/facet normal.*?endfacet/s, ''));
    const lattice = tiled('bcc', [1, 1, 1], 0.5, { skin: { thickness: 1, holes }, plates: plates(2) });
    const pairs = [{ hub: 'a@0,0,0', toward: ['a@1,0,0', 'a@0,1,0'], beta: 1 }];
    const bodies = [{ kind: 'sphere', radius: 1 }];
    write(
      'case.json',
      JSON.stringify(walledDesign(lattice, { bodies }, { feet: { size: 0.3 }, footSizes, pairs })),
    );
  });

  test('are given to a filled part, and only when asked for', () => {
    const fill = 'wedge.stl --fill bcc --cell-size 3 --radius 0.2';
    const plain = made(fill).design;
    expect(Object.keys(plain.lattice).sort()).toEqual([
      'cell',
      'cellSize',
      'counts',
      'kind',
      'part',
      'radius',
    ]);
    expect(
      made(`${fill} --flush --skin 0.3 --open -z --shift -1,0,0.5 --turn 0,0,45 --feet 0.2`).design,
    ).toEqual({
      ...plain,
      lattice: {
        ...plain.lattice,
        trim: 'flush',
        skin: { thickness: 0.3, open: ['-z'] },
        shift: [-1, 0, 0.5],
        turn: [0, 0, 45],
      },
      fillets: { ...plain.fillets, feet: { size: 0.2 } },
    });
  });

  test('are added to those of a design file, which keeps the rest', () => {
    const { design, stderr } = made(
      'case.json --skin 0.8 --plates +Z,-x:3 --body wedge.stl --units cm --size 0.2',
    );
    expect(stderr).toBe('');
    expect(design).toMatchObject({
      lattice: {
        skin: { thickness: 0.8, holes },
        plates: [...plates(2, ['-z']), ...plates(3, ['-x', '+z'])],
      },
      bodies: [{ kind: 'sphere' }, { kind: 'mesh', name: 'wedge' }],
      fillets: { default: { size: 0.2 }, feet: { size: 0.3 }, footSizes },
    });
  });

  test('--sharp makes the feet sharp too, and says what it drops', () => {
    const { design, stderr } = made('case.json --sharp');
    expect([design.fillets, design.bodies.length]).toEqual([{ default: 'sharp', pairs: [] }, 1]);
    expect(stderr).toMatch(/β of single pairs.*: 1 in all.*sizes of feet: 2 in all/s);
    expect(made('block.json --feet sharp').stderr).toContain('--feet has no effect');
  });

  test('are told of by info', () => {
    const line = 'info block.json --flush --plates z:2';
    // The plates lie from −1 to 1 and from 19 to 21. Nine posts stand on each.
    expect(JSON.parse(run(`${line} --json`).stdout)).toMatchObject({
      flush: 'block',
      cutout: false,
      plates: plates(2),
      skin: null,
      bodies: 0,
      wallVolume: expect.closeTo(1600, 6),
      feet: { count: 18, filleted: 0 },
      sealedCavities: [],
    });
    expect(run(`${line} --feet 0.3`).stdout).toMatch(
      /Plates +2 mm at -z, 2 mm at \+z\nFeet +18: 18 filleted\n/,
    );
    expect(JSON.parse(run('info block.json --skin 2 --json').stdout).sealedCavities).toEqual([
      { point: [10, 10, 10], volume: 16 ** 3 },
    ]);
  });

  test('that a format cannot hold are named', () => {
    expect(run('convert case.json case.ltcx').stderr).toContain(
      'leaves out the 2 plates, the skin and the body',
    );
  });

  test.each([
    ['elbow.json --flush', 'elbow.json: --flush: needs a tiling, a foam or a part'],
    ['block.json --open +z', '--open needs a skin'],
    ['block.json --turn 0,0,45', '--turn: needs a part'],
    ['block.json --skin 15', '--skin: leaves no room'],
    ['block.json --plates top:2', 'The sides are -x'],
    ['block.json --body cup.stl', 'cup.stl: the mesh is open along 3 edges'],
    ['block.json --body frame.csv', 'frame.csv: --body needs a closed part'],
  ])('are refused in %s', (line, message) => {
    expect(run(`info ${line}`)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});

describe('quador convert', () => {
  const read = (name) => readFileSync(join(folder, name), 'latin1');
  const temporaries = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'));

  test.each([
    ['out.STL --tolerance 0.05', /^Quador \(mm\) Coude a 90/],
    ['out.3mf', /^PK/],
    ['out.Glb', /^glTF/],
    ['out.step', /^ISO-10303-21;.*MANIFOLD_SOLID_BREP/s],
    ['out.STP', /END-ISO-10303-21;\s*$/],
    ['out.svg --height -0.5', /at z = -0.5 mm/],
    ['out.cli --layer 0.5', /\$\$LAYER\/0.5\n/],
    ['out.json', /"midRadius": 0.8/],
  ])('writes %s', (line, content) => {
    const args = line.split(' ');
    expect(quador('convert', 'elbow.json', ...args)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(read(args[0])).toMatch(content);
  });

  test('says that fillets were reduced, and that an option does nothing', () => {
    const design = JSON.stringify({ ...elbow, fillets: { default: { beta: 0.01 } } });
    const { status, stderr } = node([bin, 'convert', '-', 'reduced.svg', '--layer', '1'], design);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /^quador: --layer has no effect.*\nquador: fillets were reduced to fit in 1 place/,
    );
  });

  test('lists the places that STEP cannot hold, one to a line, and writes nothing', () => {
    write('crossed.csv', '0,0,0,20,0,0\n5,-5,0,5,5,0\n15,-5,0,15,5,0\n');
    const { status, stderr } = quador('convert', 'crossed.csv', 'crossed.step', '--radius', '1');
    const [head, ...places] = stderr.trimEnd().split('\n').slice(-3);
    expect(status).toBe(1);
    expect(head).toMatch(/^quador: crossed.step: .* in 2 places/);
    expect(places.sort()).toEqual([
      expect.stringMatching(/^ {2}\(15, 0, 0\) {2}The beam .* runs into the beam/),
      expect.stringMatching(/^ {2}\(5, 0, 0\) {2}The beam .* runs into the beam/),
    ]);
    expect([readdirSync(folder).includes('crossed.step'), temporaries()]).toEqual([false, []]);
  });

  test('writes through a link, and keeps the permissions', () => {
    writeFileSync(join(folder, 'private.json'), 'old', { mode: 0o600 });
    symlinkSync('private.json', join(folder, 'link.json'));
    quador('convert', 'elbow.json', 'link.json');
    expect(read('private.json')).toContain('"lattice"');
    expect(lstatSync(join(folder, 'private.json')).mode & 0o777).toBe(0o600);
  });

  test('leaves an existing file as it was when writing fails halfway', () => {
    write('kept.stl', 'old');
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, bin];
    const { status, stderr } = spawnSync('sh', [...limited, 'convert', 'elbow.json', 'kept.stl'], {
      cwd: folder,
    });
    expect([status, String(stderr)]).toEqual([1, 'quador: kept.stl: the file is too large for this disk\n']);
    expect([read('kept.stl'), temporaries()]).toEqual(['old', []]);
  });

  test('tells the size of a huge file first, and leaves an existing one as it was when interrupted', async () => {
    write('kept.cli', 'old');
    write('block.json', JSON.stringify(designOf(tiled('octet', [3, 3, 3], 1))));
    const args = [bin, 'convert', 'block.json', 'kept.cli', '--layer', '0.0001'];
    const child = spawn(process.execPath, args, { cwd: folder });
    onTestFinished(() => void child.kill());
    expect(String(await once(child.stderr, 'data'))).toMatch(/the file will have about [\d.]+ GB/);
    await expect.poll(temporaries, { timeout: 30_000 }).toHaveLength(1);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect([read('kept.cli'), temporaries()]).toEqual(['old', []]);
  });
});

describe('quador', () => {
  test('serves the site and nothing else', async () => {
    const server = spawn(process.execPath, [bin, '--port', '0']);
    onTestFinished(() => void server.kill());
    const [address] = String(await once(server.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//);
    expect(await (await fetch(address)).text()).toBe('<title>Quador</title>');
    for (const path of ['elbow.json', '..%2f..%2felbow.json', '%']) {
      expect((await fetch(address + path)).status).toBe(404);
    }
  });

  test('keeps serving after a range that runs backward, and after a file has gone', async () => {
    write('dist/site/gone.js', 'soon');
    const server = spawn(process.execPath, [bin, '--port', '0']);
    onTestFinished(() => void server.kill());
    const [address] = String(await once(server.stdout, 'data')).match(/http:\/\/127\.0\.0\.1:\d+\//);
    const ranged = (range) => fetch(address, { headers: { range } });
    expect((await ranged('bytes=5-2')).status).toBe(416);
    expect(await (await ranged('bytes=1-5')).text()).toBe('title');
    expect(await (await ranged('bytes=-6')).text()).toBe('title>');
    expect((await fetch(`${address}gone.js`)).headers.get('content-type')).toContain('javascript');
    rmSync(join(folder, 'dist/site/gone.js'));
    expect((await fetch(`${address}gone.js`)).status).toBe(404);
    expect((await fetch(`${address}?any`)).status).toBe(200);
  });

  test('says that a port is in use', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void other.close());
    await once(other, 'listening');
    const { port } = other.address();
    expect(quador('--port', String(port))).toMatchObject({
      status: 1,
      stderr: `quador: cannot serve on port ${port}: it is in use; choose another with --port\n`,
    });
  });

  test('prints its version', () => {
    expect(quador('--version').stdout).toBe(`${manifest.version}\n`);
  });

  test.each([
    ['info absent.json', 'absent.json: no such file'],
    ['info dist', 'dist: this is a folder, not a file'],
    ['info bad.json --json', 'bad.json: lattice.hubs[0].radius: must be greater than 0, but is -1'],
    ['info huge.json', 'huge.json: the file has 300 MB, and the limit is 256 MB'],
    ['info', "missing required argument 'file'"],
    ['info elbow.json bad.json', 'too many arguments'],
    ['info elbow.json --material cheese', 'The materials are ti64, '],
    ['info elbow.json --material pla --density 2', 'cannot be used with'],
    ['convert elbow.json out.png', 'out.png: the name must end in one of .stl, .3mf'],
    ['convert bad.json out.stl', 'bad.json: lattice.hubs[0].radius'],
    ['convert elbow.json absent/out.stl', 'absent/out.stl: its folder does not exist'],
    ['convert elbow.json out.stl --tolerance 0,1', 'It must have no comma: write a half as 0.5'],
    ['convert elbow.json out.stl --tolerance 0.1mm', 'It must be a number such as 0.05'],
    ['convert elbow.json out.cli --layer 0', 'It must be greater than 0.'],
    ['info frame.OBJ', 'frame.OBJ: the file has beams without a radius; give one with --radius MM'],
    ['info nodes.csv --struts absent.csv', 'absent.csv: no such file'],
    ['info wedge.stl --fill bcc', 'to fill it, give --cell-size MM --radius MM'],
    ['convert frame.csv out.stl --beams', 'with --beams the name must end in .3mf'],
    ['inof elbow.json', '"inof" is not a command'],
    ['--port 70000', 'A port is a whole number from 0 to 65535.'],
  ])('%s fails in one line', (line, message) => {
    const { stdout, stderr, status } = quador(...line.split(' '));
    expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
    expect(stderr).toMatch(/^quador: .*\n$/);
    expect(stderr).toContain(message);
  });
});

test('the library exports what it documents, and its opening example holds', () => {
  const [, example] = readFileSync('src/index.ts', 'utf8')
    .replace(/^ \* ?/gm, '')
    .match(/```js\n(.*?)```/s);
  const script = `${example.replace(/^(solid\..*?); \/\/ (.*)$/gm, 'results.push([$1, $2]);')}
    console.log(JSON.stringify({ results, names: Object.keys(await import('quador')) }, (_, value) =>
      typeof value === 'number' ? Number(value.toFixed(9)) : value));`;
  const { stdout, stderr } = node(['--input-type=module'], `const results = [];\n${script}`);
  expect(stderr).toBe('');
  const { results, names } = JSON.parse(stdout);
  const manual = readFileSync('docs/command-line.md', 'utf8');
  const table = manual.slice(manual.indexOf('| Export ')).split('\n\n')[0];
  const documented = table
    .split('\n')
    .flatMap((row) => [...row.split('|')[1].matchAll(/`(\w+)/g)].map(([, name]) => name));
  expect(names).toEqual(documented.sort());
  expect(results).toHaveLength(2);
  for (const [actual, shown] of results) expect(actual).toEqual(shown);
});

test('threads give the solid and the measures that one thread gives, also if none can start', () => {
  const radiusGrade = { kind: 'point', center: [3.14, 7.71, 12.38], distance: 160, to: 0.8 };
  const lattice = {
    kind: 'tiled',
    cell: 'octet',
    cellSize: [10, 10, 10],
    counts: [8, 7, 7],
    radius: 0.5,
    radiusGrade,
  };
  const design = { version: 1, units: 'mm', lattice, fillets: { default: { radius: 0.15 } } };
  const results = (entry) => {
    const script = `import { buildSolid, measure, parseDesign } from '${entry}';
      const solid = buildSolid(parseDesign('${JSON.stringify(design)}'));
      const hits = Array.from({ length: 300 }, (_, i) => solid.raycast([-5, 0.9, 0.23 * i], [1, 0.01 * i, 0]));
      console.log(JSON.stringify([measure(solid, { quick: true }), hits]));`;
    const { stdout, stderr } = node(['--input-type=module'], script);
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  };
  const alone = results('./dist/lib/index.js');
  expect(alone[1].filter((hit) => hit?.kind === 'fillet').length).toBeGreaterThan(5);
  expect(results('quador')).toEqual(alone);
  const thread = readFileSync(join(folder, 'dist/lib/cli/thread.js'));
  onTestFinished(() => write('dist/lib/cli/thread.js', thread));
  write('dist/lib/cli/thread.js', 'throw new Error("out of luck");');
  expect(results('quador')).toEqual(alone);
});
