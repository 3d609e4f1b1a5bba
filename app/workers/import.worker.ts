/** Serves one import. Every call brings the files, since a cancelled call takes its worker with it. */
import { expose } from 'comlink';
import { checkFileSize } from '../../src/design/text.ts';
import { readFiles, type FileContents } from '../../src/formats/readers.ts';
import { convert, previewOf, questionsOf, type Choices, type Outcome } from '../import/convert.ts';

let source: FileContents | undefined;
let last: { key: string; outcome: Outcome } | undefined;

async function read(files: readonly File[]): Promise<FileContents> {
  for (const { size } of files) checkFileSize(size);
  return (source ??= await readFiles(
    await Promise.all(
      files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    ),
  ));
}

async function outcome(files: readonly File[], choices: Choices): Promise<Outcome> {
  const key = JSON.stringify(choices);
  if (last?.key !== key) last = { key, outcome: await convert(await read(files), choices) };
  return last.outcome;
}

const api = {
  questions: async (files: readonly File[]) => questionsOf(await read(files)),
  preview: async (files: readonly File[], choices: Choices) => previewOf(await outcome(files, choices)),
  outcome,
};

export type ImportApi = typeof api;

expose(api);
