/** Reading has its own worker: a large file holds up nothing, and the schema stays out of the page's script. */
import { expose } from 'comlink';
import { readDocument } from '../storage/read.ts';

const api = { read: readDocument };

export type ReaderApi = typeof api;

expose(api);
