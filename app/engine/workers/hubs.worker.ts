/** Works on batches of hubs for the builder. */
import { expose, transfer } from 'comlink';
import { decodeJoints } from '../../../src/hub/batches.ts';
import { JOBS } from './filling.ts';

const api = {
  run(job: keyof typeof JOBS, joints: Float64Array, setting: number) {
    const result = JOBS[job](decodeJoints(joints), setting);
    return 'words' in result ? transfer(result, [result.words.buffer]) : result;
  },
};

export type HubsApi = typeof api;

expose(api);
