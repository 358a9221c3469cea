/** @module-tag slow */
// Vitest's two coverage providers, on a project that has the plugin on.
import { execFileSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, it } from 'vitest';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'do-gen-')));
afterAll(() => rmSync(root, { recursive: true }));

const blocks = `import { do_, doFn, err, List, ok, Option, Parser, Result, State } from 'do-gen';
const integer = (text: string) => (/^\\d+$/.test(text) ? ok(Number(text)) : err('not-a-number'));
export const range = doFn(Result, function* (from: string, to: string) {
  const start = yield* integer(from);
  const end = yield* integer(to);
  if (end < start) return yield* err('backwards');
  return { start, end };
});
export const sum = doFn(Result, function* (texts: string[], log: unknown[]) {
  try {
    let total = (log.none as never) ?? (yield* ok(0));
    while (total < (yield* integer('2'))) total += 1;
    for (const text of texts) log.push(text && (yield* integer(text)));
    switch (total) {
      case yield* integer('2'):
        log.push({ [texts[0]]: 1, n: texts.length > 1 ? yield* integer('1') : 0 });
    }
  } finally {
    log.push('closed');
  }
});
export const twice = (n?: number) =>
  do_(Option, function* ($) {
    return [n].map(Option.fromNullable).map($).length + 2 * (yield* Option.fromNullable(n));
  });
export const letter = do_(Parser, function* () {
  const found = yield* Parser.regex(/./);
  if (found === '!') yield* Parser.fail('no');
  return found;
});
export const count = (by: number) =>
  do_(State, function* () {
    if (by < 0) return 0;
    return by + (yield* State.get<number>());
  });
export function scaled(by: number) {
  const scale = (n: number) => n * 2;
  return do_(State, function* () {
    if (by < 0) return 0;
    return scale(yield* State.get<number>());
  });
}
export const pairs = do_(List, function* ($) {
  const x = yield* $([1, 2, 3]);
  if (x === 3) yield* $([]);
  const y = yield* $([1, 2]);
  if (x === y) return yield* $([]);
  return [x, y];
});
export const words = do_(List, function* ($) {
  const line = yield* $.once(() => ['a b', '']);
  const word = yield* $.once(() => (line ? line.split(' ') : []));
  return yield* $.once(() => {
    return [word.toUpperCase()];
  });
});
`;
const files = {
  'package.json': '{ "type": "module" }',
  'vitest.config.js': `import doGen from 'do-gen/rollup';
    const report = ({ reason }) => { throw new Error(reason); };
    export default { plugins: [doGen({ report })], test: { coverage: { include: ['{whole,part}.ts'], reporter: 'json-summary' } } };`,
  'whole.ts': blocks,
  'part.ts': blocks,
  'blocks.test.ts': `import { it } from 'vitest';
    import * as part from './part.ts';
    import * as whole from './whole.ts';
    it('runs', () => {
      for (const { range, sum, twice, letter } of [part, whole]) [range('1', '5'), range('x', '5'), sum(['1', ''], []), sum(['1'], []), twice(1), letter.run('a')];
      for (const lifted of ['count', 'scaled']) [part[lifted](1).run(1), whole[lifted](1).run(1), whole[lifted](-1).run(1)];
      whole.range('5', '1');
      whole.letter.run('!');
    });`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
mkdirSync(join(root, 'node_modules'));
symlinkSync(process.cwd(), join(root, 'node_modules/do-gen'));
symlinkSync(resolve('node_modules/vitest'), join(root, 'node_modules/vitest'));
symlinkSync(resolve('node_modules/@vitest'), join(root, 'node_modules/@vitest'));

it.each(['v8', 'istanbul'])('%s misses only what the tests miss', (provider) => {
  const args = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--coverage',
    `--coverage.provider=${provider}`,
  ];
  execFileSync(process.execPath, args, { cwd: root, env: { PATH: process.env.PATH } });
  const summary = JSON.parse(readFileSync(join(root, 'coverage/coverage-summary.json'), 'utf8'));
  const missed = (name) =>
    ['branches', 'functions', 'statements'].map((kind) => {
      const { total, covered } = summary[join(root, name)][kind];
      return total - covered;
    });
  expect(missed('whole.ts')).toEqual([0, 0, 0]);
  expect(missed('part.ts').map(Boolean)).toEqual([true, false, true]);
});
