/** Solves and packs batches of hubs for the builder. */
import { expose, transfer } from 'comlink';
import { decodeJoints } from '../../../src/hub/batches.ts';
import { solveAndPack } from './filling.ts';

const api = {
  solve(joints: Float64Array) {
    const solved = solveAndPack(decodeJoints(joints));
    const { sets, boxes } = solved.solutions;
    return transfer(solved, [sets.buffer, boxes.buffer, solved.packed.words.buffer]);
  },
};

export type HubsApi = typeof api;

expose(api);
