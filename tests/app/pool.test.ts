import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { GRACE_MS, Job, MOST_IDLE, Pool } from '../../app/engine/pool.ts';
import { Cancelled, WorkerDied } from '../../app/engine/thread.ts';
import { STARTER } from '../../app/state/starter.ts';
import { FakeWorker, gate } from './fake-worker.ts';

let pool, workers, solids, questions;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  [workers, solids, questions] = [[], [], gate()];
  pool = new Pool(() => {
    const worker = new FakeWorker({
      solid: { holdSolid: ({ lattice }) => void solids.push(lattice ? 'whole' : 'fillets') },
      echo: (word, report) => questions.enter({ word, worker, report }).then(() => word),
    });
    workers.push(worker);
    return worker;
  });
});
afterEach(() => vi.useRealTimers());

const ask = (word, { job = new Job(pool), design = STARTER, onReport = undefined } = {}) =>
  job.run((api, report) => api.echo(word, report), { design, onReport });
const living = () => workers.filter(({ isTerminated }) => !isTerminated);

test('questions about one design share a worker and its solid', async () => {
  const answers = [ask('problems'), ask('measures'), ask('export', { design: { ...STARTER } })];
  for (let left = answers.length; left > 0; left--) (await questions.next()).end();
  expect(await Promise.all(answers)).toEqual(['problems', 'measures', 'export']);
  expect(workers).toHaveLength(1);
  expect(solids).toEqual(['whole', 'fillets']);
});

test('a long job holds up no other, and spare workers end', async () => {
  const answers = ['a', 'b', 'c', 'd'].map((word) => ask(word));
  vi.advanceTimersByTime(GRACE_MS);
  const running = await Promise.all(answers.map(() => questions.next()));
  expect(living()).toHaveLength(4);
  for (const { end } of running) end();
  await Promise.all(answers);
  expect(living()).toHaveLength(MOST_IDLE);
});

test('an overtaken run that ends soon leaves its solid to the next', async () => {
  const job = new Job(pool);
  const first = ask('old', { job });
  const old = await questions.next();
  const second = ask('new', { job });
  await expect(first).rejects.toThrow(Cancelled);
  old.end();
  const next = await questions.next();
  vi.advanceTimersByTime(GRACE_MS);
  next.end();
  expect(await second).toBe('new');
  expect(solids).toEqual(['whole']);
});

test('an overtaken run that goes on is stopped, and its reports are dropped', async () => {
  const [job, onReport] = [new Job(pool), vi.fn()];
  const first = ask('old', { job, onReport });
  const old = await questions.next();
  await old.report(0.1);
  const second = ask('new', { job });
  await expect(first).rejects.toThrow(Cancelled);
  await old.report(0.2);
  vi.advanceTimersByTime(GRACE_MS);
  (await questions.next()).end();
  expect(await second).toBe('new');
  expect(old.worker.isTerminated).toBe(true);
  expect(onReport.mock.calls).toEqual([[0.1]]);
});

test('cancelling one job leaves another to finish', async () => {
  const job = new Job(pool);
  const [cancelled, other] = [ask('a', { job }), ask('b')];
  const { worker } = await questions.next();
  job.cancel();
  await expect(cancelled).rejects.toThrow(Cancelled);
  expect(worker.isTerminated).toBe(true);
  (await questions.next()).end();
  expect(await other).toBe('b');
});

test('a job outlives one death, and reports a second', async () => {
  const lucky = ask('a');
  (await questions.next()).worker.die();
  (await questions.next()).end();
  expect(await lucky).toBe('a');
  expect(solids).toEqual(['whole', 'whole']);

  const unlucky = ask('b');
  (await questions.next()).worker.die();
  (await questions.next()).worker.die();
  await expect(unlucky).rejects.toThrow(WorkerDied);
});
