/** `quador [--port N]` */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, type Command } from 'commander';
import send from 'send';
import { quote } from '../design/errors.ts';
import { describeError, errorCode } from './terminal.ts';

const HOST = '127.0.0.1';
/** A browser keeps a site's stored data by port, so the same port is tried first every time. */
const USUAL_PORT = 7823;
const ANY_PORT = 0;
/** Seen from dist/lib/cli, where this file is built to. */
const SITE = fileURLToPath(new URL('../../site', import.meta.url));

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), 'listening');
  } catch (error) {
    if (port === undefined) return listen(server, ANY_PORT);
    const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : describeError(error);
    throw new Error(`cannot serve on port ${port}: ${cause}; choose another with --port`, { cause: error });
  }
}

/** With no time in the cache, a browser never shows the previous release after an upgrade. */
function sendFile(request: IncomingMessage, response: ServerResponse): void {
  const [path] = (request.url ?? '/').split('?');
  send(request, path, { root: SITE, maxAge: 0, extensions: ['html'] })
    .on('error', ({ status, headers }: { status?: number; headers?: Record<string, string> }) => {
      if (response.headersSent) return response.destroy();
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      // A path that is malformed, or leads out of the site, names no file either.
      return response.writeHead(status === 400 || status === 403 ? 404 : (status ?? 500), headers).end();
    })
    .pipe(response);
}

async function serve(port: number | undefined): Promise<void> {
  if (!existsSync(join(SITE, 'index.html')))
    throw new Error('the app has not been built; run `npm run build`');
  const server = createServer(sendFile);
  await listen(server, port);
  console.log(`Quador is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}

export function addServe(program: Command): void {
  program
    .option(
      '--port <N>',
      `port on ${HOST}; 0 takes any (default: ${USUAL_PORT} if free, else any)`,
      parsePort,
    )
    .allowExcessArguments()
    .action(async ({ port }: { port?: number }) => {
      if (program.args.length > 0)
        throw new Error(`${quote(program.args[0])} is not a command; see quador --help`);
      await serve(port);
    });
}
