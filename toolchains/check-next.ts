// Builds toolchains/next-app with Turbopack and the loader, and opens it in Chromium.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { launchChromium } from './chromium.js';
import { emptyProject, pack, run, scratch } from './projects.js';

// Exact versions, so that a release elsewhere cannot fail this check.
const PACKAGES = [
  'next@16.5.2',
  'react@19.3.1',
  'react-dom@19.3.1',
  'typescript@5.9.3',
  '@types/react@19.3.4',
  '@types/node@20.19.43',
];
const NEXT = 'node_modules/next/dist/bin/next';
process.env.NEXT_TELEMETRY_DISABLED = '1';

/** Reads a server's output until it is ready, and gives its address. */
async function addressIn(output: Readable): Promise<string> {
  let printed = '';
  for await (const chunk of output.iterator({ destroyOnReturn: false })) {
    printed += chunk;
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(printed)?.[0];
    if (address && printed.includes('Ready')) return address;
  }
  throw new Error(`next start ended:\n${printed}`);
}

/** Checks that the dead branches of app/load.ts are in none of the scripts that a browser gets. */
function checkScripts(folder: string): void {
  const scripts = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('\n');
  assert(scripts.includes('in the browser'), 'The scripts lack the live branches.');
  assert(!scripts.includes('server only'), 'The scripts hold a dead branch.');
}

async function checkPage(address: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    page.on('pageerror', console.error);
    await page.goto(address);
    const shown = async (id: string): Promise<unknown> =>
      JSON.parse((await page.locator(id).textContent()) ?? '');
    assert.deepEqual(await shown('#server'), { isCompiled: true, n: 2 });
    assert.deepEqual(await shown('#client'), {
      isCompiled: true,
      own: { ok: true, value: 3 },
      given: { ok: true, value: 1 },
      answers: [
        { ok: true, value: 2 },
        { ok: false, error: 'odd' },
        6,
        { ok: true, value: false },
        'a: in the browser',
        'in the browser',
        'in the browser',
      ],
    });
  } finally {
    await browser.close();
  }
}

try {
  const cwd = emptyProject('next', pack(), ...PACKAGES);
  cpSync('toolchains/next-app', cwd, { recursive: true });
  assert.match(run(cwd, process.execPath, NEXT, 'build'), /Turbopack/);
  checkScripts(join(cwd, '.next/static'));
  const server = spawn(process.execPath, [NEXT, 'start', '-H', '127.0.0.1', '-p', '0'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    await checkPage(await addressIn(server.stdout));
  } finally {
    server.kill();
  }
  console.log(
    'Next.js compiles blocks on the server and the client, drops their dead branches, and an action returns a Result.',
  );
} finally {
  rmSync(scratch, { recursive: true });
}
