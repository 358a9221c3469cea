// Each folder beside this holds a program for an earlier version, and JSON which that version wrote.
import { readFileSync } from 'node:fs';
import { err, none, ok, Option, Result, some } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { main } from './0.1.0/program.js';
import { main as main2 } from './0.2.0/program.js';
import { main as main3 } from './0.3.0/program.js';
import { main as main4 } from './0.4.0/program.js';

const read = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url), 'utf8'));

describe('version 0.1.0', () => {
  it('runs its program to the same answers', async () => {
    const controller = new AbortController();
    const answers = await main(controller.signal, () => controller.abort());
    expect(JSON.parse(JSON.stringify(answers))).toEqual(read('0.1.0/answers.json'));
  });

  it('has its stored values opened whole, and stored the same again', () => {
    const stored = read('0.1.0/stored.json');
    const opened = {
      options: stored.options.map(Option.from),
      results: stored.results.map(Result.from),
    };
    expect(opened).toStrictEqual({
      options: [some(1), some(null), some(undefined), some({ some: false }), none],
      results: [
        ok({ rows: [1, 'two'] }),
        ok(),
        err('late'),
        err({ kind: 'missing', id: 7 }),
        err(undefined),
      ],
    });
    expect(JSON.stringify(opened)).toBe(JSON.stringify(stored));
  });
});

it.each([
  ['0.2.0', main2],
  ['0.3.0', main3],
  ['0.4.0', main4],
])('version %s runs its program to the same answers', async (version, run) => {
  expect(JSON.parse(JSON.stringify(await run()))).toEqual(read(`${version}/answers.json`));
});
