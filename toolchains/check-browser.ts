// Runs blocks from the built module in headless Chromium, under a policy that forbids eval.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { launchChromium } from './chromium.js';

const server = createServer((request, response) => {
  const { pathname } = new URL(request.url ?? '/', 'http://localhost');
  const file = pathname === '/page.js' ? 'toolchains/browser-page.js' : `dist/esm${pathname}`;
  response.setHeader('Content-Security-Policy', "default-src 'self'");
  if (pathname === '/') {
    response
      .setHeader('Content-Type', 'text/html')
      .end('<script type="module" src="/page.js"></script>');
  } else if (existsSync(file)) {
    response.setHeader('Content-Type', 'text/javascript').end(readFileSync(file));
  } else response.writeHead(404).end();
});
await once(server.listen(0, '127.0.0.1'), 'listening');

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  page.on('pageerror', console.error);
  // A server that listens on a port has an address object.
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  assert.deepEqual(JSON.parse((await page.locator('output').textContent()) ?? ''), {
    eval: 'EvalError',
    result: { ok: false, error: 3 },
    list: [11, 21, 12, 22],
    seq: [0, 2],
    stack: { ok: true, value: [1, 2] },
    fetched: { ok: true, value: 200 },
    aborted: 'TimeoutError',
    cleanups: ['result', 'task'],
    frames: ['at inner', 'at outer'],
    trace: ['at failing'],
  });
  console.log(`Blocks run in Chromium ${browser.version()}, with eval forbidden.`);
} finally {
  await browser.close();
  server.close();
}
