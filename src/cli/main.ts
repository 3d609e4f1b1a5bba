#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { setRunner } from '../hub/batches.ts';
import { addConvert } from './convert.ts';
import { addInfo } from './info.ts';
import { addServe } from './serve.ts';
import { describeError, errorCode, ListError, printable } from './terminal.ts';
import { runOnThreads } from './threads.ts';

const manifest = createRequire(import.meta.url)('quador/package.json') as {
  version: string;
  description: string;
};

function fail(error: unknown): void {
  console.error(`quador: ${printable(describeError(error))}`);
  if (error instanceof ListError) for (const line of error.lines) console.error(`  ${printable(line)}`);
  process.exitCode = 1;
}

// A reader such as `head` may stop listening, which is no fault of ours.
process.stdout.on('error', (error) => errorCode(error) === 'EPIPE' || fail(error));

const program = new Command('quador')
  .description(`${manifest.description}.\nWithout a command, serves the app and prints its address.`)
  .version(manifest.version)
  .helpCommand(true)
  .enablePositionalOptions()
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'quador:')) });

setRunner(runOnThreads);
addInfo(program);
addConvert(program);
// Last, because a command inherits the settings that the program has when it is added.
addServe(program);

await program.parseAsync().catch(fail);
