/** Works on batches of hubs for another worker. */
import { expose, transfer } from 'comlink';
import { decodeJoints } from '../../../src/hub/batches.ts';
import { JOBS, type Job } from './crew.ts';

const api = {
  async run(job: Job, joints: Float64Array, setting: number) {
    const result = await JOBS[job](decodeJoints(joints), setting);
    return 'words' in result ? transfer(result, [result.words.buffer]) : result;
  },
};

export type HubsApi = typeof api;

expose(api);
