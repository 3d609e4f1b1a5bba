/** Where the browser tests find the site. Runs with different values of QUADOR_TEST_PORT share nothing. */
import { join } from 'node:path';

const port = Number(process.env.QUADOR_TEST_PORT || 4817);
const base = '/any/base/';
const insecureHost = 'quador.test';

export const TEST_SITE = {
  port,
  base,
  url: `http://127.0.0.1:${port}${base}`,
  /** Chromium is told that this name means 127.0.0.1. A page under it is not a secure context. */
  insecureHost,
  insecureUrl: `http://${insecureHost}:${port}${base}`,
  results: process.env.QUADOR_TEST_OUTPUT || join('test-results', String(port)),
};
