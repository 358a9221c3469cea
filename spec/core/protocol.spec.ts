// Compiled code, the lint rules and other copies of the package name private keys in strings, so no compiler sees a rename.
import { readdirSync, readFileSync } from 'node:fs';
import { do_, ok, Result } from 'do-gen';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { running, SUSPEND } from '../../lib/core/protocol.js';
import { compile, evaluate } from '../compiler/compile.js';

/** The keys in the code of the files, leaving out comments. */
function keysIn(isWanted) {
  const printer = ts.createPrinter({ removeComments: true });
  const code = readdirSync('lib', { recursive: true })
    .filter((file) => file.endsWith('.ts') && isWanted(file))
    .map((file) => ts.createSourceFile(file, readFileSync(`lib/${file}`, 'utf8'), 'latest'))
    .map((source) => printer.printFile(source));
  return [...new Set(code.join('\n').match(/(?<=['"])~\w+(?=['"])/g))].sort();
}

const entries = Array.from(
  readFileSync('lib/core/protocol.ts', 'utf8').matchAll(/^\/\/ (~\w+) +((?:.|\n\/\/ {3,})*)/gm),
  ([, key, text]) => ({ key, text: text.replace(/\n\/\/ +/g, ' ') }),
);
const keysWhose = (pattern) =>
  entries.flatMap(({ key, text }) => (pattern.test(text) ? key : [])).sort();

it('explains exactly the keys that the runtime and its types have', () => {
  expect(keysWhose(/^(Frozen|Local|Foreign)\./)).toEqual(
    keysIn((file) => !/^(compiler|eslint)/.test(file)),
  );
});

it.each([
  ['compiler', /compiled code/i],
  ['eslint', /lint rules/],
])('names exactly the keys that lib/%s reads', (folder, reader) => {
  expect(keysWhose(reader)).toEqual(keysIn((file) => file.startsWith(folder)));
});

it('keeps every frozen key that has been released', () => {
  const released = `~advice ~awaits ~binder ~closesPartly ~compiled ~driver ~held ~lambda ~lifted
    ~linear ~monad ~name ~shield ~started ~stateful ~withState`;
  expect(keysWhose(/^Frozen\./)).toEqual(expect.arrayContaining(released.split(/\s+/)));
});

it('shares running and SUSPEND under one global symbol', () => {
  expect(globalThis[Symbol.for('do-gen')]).toBe(running);
  expect(SUSPEND).toBe(running);
});

it('has compiled code set running.driver as the runtime does', () => {
  function* owner() {
    return yield* ok(running.driver.owns);
  }
  const { code, changed } = compile(`import { do_, Result } from 'do-gen';
    export default do_(Result, function* () { return yield* owner(); });`);
  expect(changed).toBe(true);
  expect([do_(Result, owner), evaluate(code, { owner })]).toEqual([ok('Result'), ok('Result')]);
});
