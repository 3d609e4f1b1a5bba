import { beforeEach, expect, test, vi } from 'vitest';
import { FakeWorker, gate } from './fake-worker.ts';

vi.mock('../../src/render/pack.ts', () => ({ applyUpdate: () => ({ base: {} }) }));

let builds, resumed, builder, document, useModel, stepBack;
let gesture = 0;

/** Its builds end when the test says so, and it refuses a negative size. */
class BuildWorker extends FakeWorker {
  constructor() {
    super({
      start: (_, design, watched) => void resumed.push([design?.fillets.default.size, watched]),
      watch: () => [],
      outlines: () => [],
      build: async ({ fillets, name }) => {
        await builds.enter({ size: fillets.default.size, name, worker: this });
        if (fillets.default.size < 0) throw new Error('too small');
        return { hubs: [] };
      },
    });
  }
}

const setSize = (size, by = ++gesture) =>
  document.tryEdit((design) => ({ ...design, fillets: { default: { size }, pairs: [] } }), by);
const rename = (name) => document.tryEdit((design) => ({ ...design, name }), ++gesture);
const sizeOf = ({ design }) => design.fillets.default.size;
const sizes = () => [document.useDocument.getState(), useModel.getState().model].map(sizeOf);

/** Lets every build through, and lists their sizes. */
async function finish() {
  const built = [];
  const settled = document.whenSettled(() => undefined);
  for (let build; (build = await Promise.race([builds.next(), settled])); build.end()) built.push(build.size);
  builds = gate();
  return built;
}

beforeEach(async () => {
  vi.resetModules();
  vi.stubGlobal('Worker', BuildWorker);
  [builds, resumed] = [gate(), []];
  document = await import('../../app/state/document.ts');
  ({ builder } = await import('../../app/engine/engine.ts'));
  ({ useModel } = await import('../../app/state/model.ts'));
  ({ stepBack } = await import('../../app/state/history.ts'));
  void setSize(0.5);
  await finish();
});

test('a drag skips to its newest value, and is one step', async () => {
  const drag = ++gesture;
  const answers = [0.1, 0.2, 0.3, 0.4].map((size) => setSize(size, drag));
  expect(await finish()).toEqual([0.1, 0.4]);
  expect(await Promise.all(answers)).toEqual([undefined, undefined, undefined, undefined]);
  expect(sizeOf(stepBack(document.useDocument.getState()))).toBe(0.5);
});

test('a valid edit is kept when an invalid one is queued behind it', async () => {
  const answers = [setSize(0.1), setSize(0.2), setSize(-1)];
  expect(await finish()).toEqual([0.1, -1, 0.2]);
  expect(await Promise.all(answers)).toEqual([undefined, undefined, 'Too small.']);
  expect(sizes()).toEqual([0.2, 0.2]);
  expect(document.useDocument.getState().past.map(sizeOf)).toEqual([0.7, 0.5, 0.1]);
});

test('a valid edit is kept when it was made on top of an invalid one', async () => {
  const answers = [setSize(-1), rename('Kept')];
  await finish();
  expect(await Promise.all(answers)).toEqual(['Too small.', undefined]);
  expect(sizes()).toEqual([0.5, 0.5]);
  expect(useModel.getState().model.design.name).toBe('Kept');
  expect(document.useDocument.getState().past.map(sizeOf)).toEqual([0.7, 0.5]);
});

test('a refused edit stays refused when a later one is taken', async () => {
  const answers = [setSize(0.1), setSize(0.2), setSize(-1)];
  (await builds.next()).end();
  (await builds.next()).end();
  const fallback = await builds.next();
  answers.push(rename('Later'));
  fallback.end();
  await finish();
  expect(await Promise.all(answers)).toEqual([undefined, undefined, 'Too small.', undefined]);
  expect(sizes()).toEqual([0.2, 0.2]);
});

test('cancel drops the build and all that waits for it', async () => {
  const answers = [setSize(0.1), setSize(0.2)];
  const { worker } = await builds.next();
  builder.cancel();
  expect(await Promise.all(answers)).toEqual(['It was cancelled.', 'It was cancelled.']);
  expect(worker.isTerminated).toBe(true);
  expect(sizes()).toEqual([0.5, 0.5]);
});

test('after a death, a new worker takes over the state and the build', async () => {
  await builder.watch(['a']);
  const answer = setSize(0.1);
  (await builds.next()).worker.die();
  expect(await finish()).toEqual([0.1]);
  expect(await answer).toBeUndefined();
  expect(resumed.at(-1)).toEqual([0.5, ['a']]);
});

test('an edit that kills two workers is refused, and the next is built', async () => {
  const answer = setSize(0.1);
  (await builds.next()).worker.die();
  (await builds.next()).worker.die();
  expect(await answer).toContain('A background task failed: out of luck');
  expect(sizes()).toEqual([0.5, 0.5]);
  void setSize(0.2);
  await finish();
  expect(sizes()).toEqual([0.2, 0.2]);
});
