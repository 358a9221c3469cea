import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';

it.each(['development', 'production'])(
  "React's server sends values as their fields in %s",
  (mode) => {
    // The server's half of React loads only under this condition.
    const printed = execFileSync(
      process.execPath,
      ['--conditions=react-server', 'toolchains/react-server.js'],
      { encoding: 'utf8', env: { ...process.env, NODE_ENV: mode }, stdio: 'pipe' },
    );
    const fields = [
      { ok: true, value: 42 },
      { ok: false, error: { cause: { some: false } } },
      { some: true, value: [{ ok: true, value: 'a Date' }] },
    ];
    expect(JSON.parse(printed)).toEqual({ alone: fields, answers: fields, props: fields });
  },
);
