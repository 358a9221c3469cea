// Every reason that the report can give. Its advice is followed here, or else it must have none.
import { err, ok } from 'do-gen';
import { transformSync } from 'esbuild';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Helpers } from '../../lib/compiler/emit/helpers.js';
import { refusals } from '../../lib/compiler/refusal.js';
import { compile, evaluate } from './compile.js';

const imports = `import { binder, do_, doFn, err, List, ok, Parser, Result, State } from 'do-gen';\n`;
const FINE = /\. The block is fine as it is$/;

/** A module whose function of `n` gives what a block comes to. */
const moduleOf = (expression) => `${imports}export default (n) => ${expression};`;
const result = (body) => `${imports}export default doFn(Result, function* (n) { ${body} });`;
const list = (body) =>
  `${imports}const $ = binder(List); export default doFn(List, function* (n) { ${body} });`;
const parser = (params, body) =>
  `${imports}const rule = doFn(Parser, function* (${params}) { ${body} });
  export default (n) => ['a', 'b'].map((text) => rule(n || undefined).run(text));`;
const inline = (statements) => `${imports}export default function (n) { ${statements} }`;
const state = (body) => `do_(State, function* () { ${body} })`;

/** An example and the same after its advice: `from` becomes `to`. */
const edit = (before, from, to) => ({ before, after: before.replace(from, to) });
const plain = result('return yield* step(n);');
const read = 'function read(a) { try { return BigInt(a); } catch { return a; } }';

const advised = {
  unreadable: [
    {
      before: result('const a: number = yield* step(n); return a;'),
      after: transformSync(result('const a: number = yield* step(n); return a;'), {
        loader: 'ts',
      }).code,
    },
  ],
  unseen: [
    edit(
      `import * as all from 'do-gen';const { doFn, Result } = all; ${plain.replace(imports, '')}`,
      /import.*= all;/,
      imports,
    ),
  ],
  unknownSource: [
    {
      before: `import { doFn } from 'do-gen';import { Result } from '@/fp';${plain.replace(imports, '')}`,
      options: { reexports: ['@/fp'] },
    },
    {
      before: plain.replace('do-gen', './fp.js'),
      options: { reexports: ['/app/fp.js'] },
    },
  ],
  hiddenGlobal: [edit(result('const Symbol = yield* step(n); return Symbol;'), /Symbol/g, 'sign')],
  firstStepInside: [
    edit(
      result('return require(`./${yield* step(n)}.json`);'),
      /return .*`\);/,
      'const name = yield* step(n); return require(`./${name}.json`);',
    ),
    edit(
      result('return <b id="a">{n}{yield* step(n)}{note(n)}</b>;'),
      /return (.*)yield\* step\(n\)/,
      'const text = yield* step(n); return $1text',
    ),
    edit(
      result('const counts = [1, 2, 3]; counts[yield* step(n)]++; return counts;'),
      'counts[yield* step(n)]',
      'const index = yield* step(n); counts[index]',
    ),
    edit(
      list('if (yield* $([n, 0])) return 1; return 2;'),
      'if (yield* $([n, 0]))',
      'const isOn = yield* $([n, 0]); if (isOn)',
    ),
    edit(
      list('return { tags: [], size: yield* $([n, 5]) };'),
      /return .*\};/,
      'const size = yield* $([n, 5]); return { tags: [], size };',
    ),
  ],
  statementAfterConstant: [
    edit(result('DEBUG && (yield* step(n));'), 'DEBUG && ', 'if (DEBUG) '),
    edit(result('DEBUG || (yield* step(n));'), 'DEBUG || ', 'if (!DEBUG) '),
  ],
  tryWithoutSteps: [
    {
      before: parser(
        '',
        'const a = yield* Parser.regex(/./); try { return BigInt(a); } catch { return a; }',
      ),
      after: parser('', 'const a = yield* Parser.regex(/./); return read(a);') + read,
    },
    {
      before: list('const a = yield* $([n, 0.5]); try { return BigInt(a); } catch { return a; }'),
      after: list('const a = yield* $([n, 0.5]); return read(a);') + read,
    },
  ],
  changedParameter: [
    edit(
      parser('n', `n++; return n + (yield* Parser.text('a'));`),
      '(n) {',
      '(given) { let n = given;',
    ),
    edit(
      parser('n = note(7)', `return n + (yield* Parser.text('a'));`),
      '(n = note(7)) {',
      '(given) { const n = given === undefined ? note(7) : given;',
    ),
  ],
  // spec/compiler/once.spec.ts has the cases where its condition fails, and where it is not given.
  unsharedItems: [
    edit(
      list(`const word = yield* $(String(n).split('')); return word.repeat(2);`),
      '$(',
      () => '$.once(() => ',
    ),
  ],
  passesBinder: [
    edit(
      `${moduleOf(`do_(Parser, function* ($) { return yield* letter($); }).run('ab'[n] ?? '')`)}
      function letter($) { return $(Parser.text('a')); }`,
      'yield* letter($)',
      'yield* letter(binder(Parser))',
    ),
  ],
};

const fine = {
  unhandled: [plain],
  otherDictionary: [`${imports}doFn(State, function* () {});`],
  extraArguments: [`${imports}doFn(Result, function* () {}, note(1));`],
  noGenerator: [`${imports}doFn(Result, body);`, `${imports}doFn(Result, async function* () {});`],
  tooDeep: [result(`return (yield* step(n))${' + 1'.repeat(300)};`)],
  mergedNamespace: [
    `${imports}namespace N { export const a = 1; } namespace N { doFn(Result, function* () {}); }`,
  ],
  refersToItself: [`${imports}doFn(Result, function* again() { yield* again(); });`],
  usesEval: [result(`eval('n');`), inline(`eval('n'); ${state('')};`)],
  unresolved: [`${plain} let seen; @mark((seen = 1)) class Row {}`],
  decoratorName: [inline(`class Clock {} ${state('class A { @mark() clock: Clock; }')};`)],
  mayBeDropped: [inline(`const key = 'secret'; ${state('if (SERVER) return key;')};`)],
  declaredTwice: [result('var n;')],
  endlessCatch: [result('for (;;) try { try { yield* n; } finally { f(); } } catch {}')],
  // To take any of these steps earlier would change whether it runs, how often, or after what.
  stepInside: [
    result('n?.save(yield* step(n));'),
    result('const { a = yield* step(n) } = n;'),
    result('return <b>{n && (yield* step(n))}</b>;'),
    result('return <b>{note(1)}{yield* step(n)}</b>;'),
    result('let a = 1; return <b>{a}{yield* step(a++)}</b>;'),
    result('return n ? import(yield* step(n)) : null;'),
    result('if (n) import(yield* step(n));'),
    result('import(`${n}${yield* step(n.pop())}`);'),
    result('while (delete n[yield* step(n)]);'),
    result('const a = note(1), b = import(yield* step(a));'),
    result('console.log(yield* step(n));'),
    list('while (n) { yield* $(n); }'),
    list('return n && (yield* $(n));'),
    list('return { id: next(), size: yield* $(n) };'),
  ],
  stepInHead: [result('for (const a of yield* a);')],
  stepAfterConstant: [result('if (DEBUG && (yield* step(n))) note(1);')],
  tryOrUsing: [parser('', 'try { yield* a; } finally {}'), list('using a = open();')],
  tooManySteps: [list('yield* $(n);'.repeat(65))],
  returnAfterConstant: [list('yield* $(n); if (!DEBUG) return 1; note(1);')],
  delegatedStep: [list('yield* helper();')],
  sharedLocal: [list('const seen = []; const a = yield* $(n); seen.push(a); return seen;')],
  changedItem: [list('const route = yield* $(routes()); route.stops.push(1);')],
  readsArguments: [parser('', 'return arguments;'), inline(`${state('return arguments;')};`)],
  otherParameters: [
    parser('...rest', 'return rest;'),
    inline('do_(State, function* ($, a = n) {});'),
  ],
  dictionaryIsStep: [`${imports}function* f() { do_(yield, function* () {}); }`],
  hasJsx: [inline(`${state('return <b />;')};`)],
  inNamespace: [`${imports}namespace N { export const f = () => ${state('')}; }`],
  localEnum: [inline(`enum Kind { A } ${state('return Kind.A;')};`)],
  assignedLater: [
    inline(
      `let live = true; run(${state('if (live) update();')}); return () => { live = false; };`,
    ),
    inline(`let token; return ${state('token ??= yield* logIn(); return token;')};`),
  ],
  notInitialised: [inline(`const a = ${state('return a;')};`)],
  decidesCode: [inline(`const isOn = DEBUG; ${state('if (isOn) note(1);')};`)],
  privateMember: [inline(`return class { #a; f(other) { ${state('return other.#a;')}; } };`)],
  besideClosure: [inline(`return () => ${state('return n;')};`)],
};

/** What a module's function gives for some inputs, and its side effects in order. */
function observe(source) {
  const log = [];
  const note = (value) => (log.push(value), value);
  const { code } = transformSync(source, { loader: 'tsx', jsxFactory: 'Array.of' });
  const script = code.replaceAll('"do-gen"', "'do-gen'");
  const step = (n) => (note(n) === 1 ? err('one') : ok(n));
  const answers = [true, false].flatMap((DEBUG) => {
    const run = evaluate(script, { DEBUG, note, require: note, step });
    return [0, 1, 2].map((n) => run(n));
  });
  return { answers, log };
}

/** The one reason given for `source`, which must be the one called `name`. */
function reasonFor(name, source, id) {
  const made = vi.spyOn(refusals, name);
  const { skipped } = compile(source, {}, id);
  expect(skipped).toHaveLength(1);
  expect(made.mock.results.map(({ value }) => value.message)).toContain(skipped[0].reason);
  return skipped[0].reason;
}

const rowsOf = (examples) =>
  Object.entries(examples).flatMap(([name, all]) => all.map((one, index) => [name, index, one]));

afterEach(() => vi.restoreAllMocks());

it('has an example of every reason', () => {
  expect([...Object.keys(advised), ...Object.keys(fine)].sort()).toEqual(
    Object.keys(refusals).sort(),
  );
});

describe('following the advice gets the block compiled, and keeps its answers:', () => {
  it.each(rowsOf(advised))('%s %i', (name, _, { before, after = before, options }) => {
    const reason = reasonFor(name, before, '/app/a.js');
    expect(reason).not.toMatch(FINE);
    expect(compile(before, { report: true }).skipped).toEqual([expect.stringContaining(reason)]);

    const { code, skipped } = compile(after, options);
    expect(skipped).toEqual([]);
    expect(code).not.toMatch(/yield\* (step\(|\$|Parser|letter)/);
    expect(observe(code)).toEqual(observe(before));
  });
});

describe('a block without a safe change is said to be fine, and is no warning:', () => {
  it.each(rowsOf(fine))('%s %i', (name, _, source) => {
    if (name === 'unhandled')
      vi.spyOn(Helpers.prototype, 'keep').mockImplementation(() => JSON.parse('{'));
    expect(reasonFor(name, source, '/app/a.tsx')).toMatch(FINE);
    expect(compile(source, { report: true }, '/app/a.tsx').skipped).toEqual([]);
  });
});
