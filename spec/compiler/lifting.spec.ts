// Inline blocks that are not compiled get a generator function that is made once.
import * as lib from 'do-gen';
import { traceFailures, traceOf } from 'do-gen/trace';
import { transformSync } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { collect } from '../support/collect.js';
import { compile, evaluate } from './compile.js';

const imports = `import { binder, do_, doFn, err, List, ok, Parser, promised, Result, Seq, State, Task } from 'do-gen';\n`;

/** A copy of Result that the plugin cannot compile, and that notes each generator function that it gets. */
function watched() {
  const bodies = [];
  const driver = (M, body) => (bodies.push(body), lib.Result['~driver'](M, body));
  return { M: { ...lib.Result, '~driver': driver }, bodies };
}

const lifted = (source, id?) => {
  const { code, skipped } = compile(imports + source, {}, id);
  expect(skipped).toEqual([]);
  return code;
};

const block = (value) => `do_(M, function* ($) { return yield* $(ok(${value})); })`;

describe('a lifted block makes one generator function, and gives the same values, with', () => {
  it.each([
    [
      'a field',
      `(n) => new A().m; class A { m = do_(M, function* () { return [A.name, this instanceof A]; }.bind(this)); }`,
    ],
    [
      'a private field in a closure',
      `(n) => new A().f(n); class A { #p = 1; f(n) { const self = this; return ${block('[n].map((k) => k + self.#p)')}; } }`,
    ],
    ['a parameter', `(n) => ${block('n')}`],
    ['a pattern', `(n, { a = n, ...rest } = {}) => ${block('[a, rest]')}`],
    [
      'constants and functions',
      `(n) => { const a = n + 1; class B {} return ${block('[a, f(), B.name]')}; function f() { return 1; } }`,
    ],
    [
      'a variable that was assigned earlier',
      `(n) => { let a; var b = 1; if (n > 1) a = n++; for (const i of [1]) b += i; return ${block('[a, b, n]')}; }`,
    ],
    [
      "a loop's constant",
      `(n) => { const all = []; for (const i of [n, 2 * n]) all.push(${block('i')}); return all; }`,
    ],
    ['a caught exception', `(n) => { try { throw n; } catch (e) { return ${block('e')}; } }`],
    [
      'the function around it',
      `(n) => down(2, n); const down = (k, n) => ${block('k && (yield* down(k - 1, n)) + n')}`,
    ],
    [
      'a function declaration',
      `(n) => { function get(a) { return ${block('a')}; } return get(n); }`,
    ],
    ['a closure that holds nothing', `(n) => { const f = () => 1; return ${block('f() + n')}; }`],
    [
      'a constant that decides nothing',
      `(n) => { const most = 1; return ${block('n > most ? most : n')}; }`,
    ],
    ['a shorthand property', `(n) => ${block('{ n }')}`],
    [
      'a local of the same name',
      `(n) => do_(M, function* () { const a = n; { const n = 5; return a + n; } })`,
    ],
    [
      'a later value of the module',
      `(n) => { const m = do_(State, function* () { return total; }); total = n; return [m.run(), ${block('n')}]; }; let total`,
    ],
    [
      'this',
      `(n) => ({ n, f() { return do_(M, function* () { return this.n; }.bind(this)); } }).f()`,
    ],
    ['no this', `(n) => ({ f(n) { return ${block('[this, n]')}; } }).f(n)`],
    [
      'a private field',
      `(n) => new A(n).f(); class A { #n; constructor(n) { this.#n = n; } f() { return do_(M, function* () { return [A.name, this.#n]; }.bind(this)); } }`,
    ],
    [
      'a compiled block inside',
      `(n) => ${block('yield* do_(Result, function* () { return n + (yield* ok(1)); })')}`,
    ],
    [
      'a lifted block inside',
      `(n) => do_(State, function* () { const a = yield* State.get(); return ${block('a + n')}; }).run(n)`,
    ],
  ])('%s', (_, text) => {
    const source = `const run = ${text};\nexport default [1, 2].map((n) => run(n));`;
    const [before, after] = [watched(), watched()];
    const expected = evaluate(imports + source, { M: before.M });
    expect(evaluate(lifted(source), { M: after.M })).toEqual(expected);
    expect([new Set(before.bodies).size > 1, new Set(after.bodies).size]).toEqual([true, 1]);
  });
});

it('serves any dictionary at one place, and async bodies', async () => {
  const { sum, later } = evaluate(
    lifted(`export default {
      sum: (M, a, b) => do_(M, function* ($) { return (yield* $(a)) + (yield* $(b)); }),
      later: (M, n) => do_(M, async function* () { return (await n) + (yield* ok(1)); }),
    };`),
  );
  const plain = { pure: (value) => ({ value }), bind: (m, f) => f(m.value) };
  const Async = lib.promised(lib.Result);
  expect(sum(lib.List, [1, 2], [10])).toEqual([11, 12]);
  expect([...sum(lib.Seq, 'ab', 'c')]).toEqual(['ac', 'bc']);
  expect(sum(plain, { value: 1 }, { value: 2 })).toEqual({ value: 3 });
  expect(await sum(Async, Promise.resolve(lib.ok(1)), lib.err('no'))).toEqual(lib.err('no'));
  expect([await later(Async, 1), await later(lib.Task, 2).run()]).toEqual([lib.ok(2), lib.ok(3)]);
  expect(() => sum(undefined)).toThrow('do_ needs a dictionary');
});

it('keeps the trace of a failure', () => {
  const source = `const inner = (n) => do_(M, function* reserve() { yield* err(n); });
    export default (n) => do_(M, function* checkout() { yield* [n].map((k) => inner(k + n))[0]; });`;
  onTestFinished(traceFailures());
  const failure = evaluate(lifted(source), { M: { ...lib.Result } })(1);
  expect(traceOf(failure).match(/^ +at \w+/gm)).toEqual(['    at reserve', '    at checkout']);
});

it('gives a replay no objects that it would not have found', () => {
  const source = `const pick = (items) => do_(Seq, function* ($) { return yield* $(items); });
    export default [...do_(Seq, function* ($) { const items = [{}, {}]; return items.indexOf(yield* $(pick(items))); })];`;
  expect(evaluate(compile(imports + source).code)).toEqual(evaluate(imports + source));
});

it('keeps names', () => {
  const source = `export default (self) => [
    do_(Task, function* () {}), do_(Task, function* checkout() {}), do_(Task, function* pay() {}.bind(self)),
  ].map(String);`;
  expect(evaluate(lifted(source))()).toEqual(evaluate(imports + source)());
});

it('works with a do_ from an older copy of the package', () => {
  const code = lifted(
    `export default (n) => do_(Task, function* named($) { return this + n; }.bind(n));`,
  );
  const task = evaluate(code.replace(' do_,', ''), { do_: (M, body) => lib.do_(M, body) })(2);
  expect(String(task)).toBe('Task <bound named>');
  return expect(task.run()).resolves.toEqual(lib.ok(4));
});

it('keeps every line where it was', () => {
  const source = `export default (n) => {
    const m = do_(
      State,
      function* ($)
      {
        inside(n);
      },
    );
    return outside(m); };`;
  const lineOf = (text, word) => text.split('\n').findIndex((line) => line.includes(word));
  for (const word of ['inside', 'outside', 'function* ($'])
    expect(lineOf(lifted(source), word)).toBe(lineOf(imports + source, word));
});

it('reads TypeScript, and the names that esbuild keeps', () => {
  const typed = `export default <T>(n: T) => do_<any, any>(State, function* named(this: void, $: unknown): Generator<any, T> { return n as T; }).run(0);`;
  const plain = transformSync(lifted(typed, '/app/a.ts'), { loader: 'ts' }).code;
  expect(plain).toMatch(/function\* named\(\$, n\d?\)/);
  const kept = transformSync(typed, { loader: 'ts', keepNames: true }).code;
  expect(kept).toContain('__name(function* named');
  expect(lifted(kept)).toMatch(/function\* named\(\$, n\)/);
});

it.each([
  ['with a closure inside', `(data) => ${block('[1].map(() => data.length)')}`],
  ['in a block with a closure', `(data) => ${block(`[() => data, ${block('1')}].length`)}`],
  ['alone', `(data) => ${block('data.length')}`],
  ['beside a closure', `(data) => { const f = () => data; return ${block('f().length')}; }`],
  ['in a factory', `(data) => ({ size: () => data.length, f: (n) => ${block('n')} }).f(1)`],
  [
    'beside a compiled block',
    `(data) => [do_(Result, function* () { return data.length; }), ${block('1')}]`,
  ],
  [
    'in a Parser block',
    `(data) => parser(data).run(''); const parser = doFn(Parser, function* (data) { return data && ${block('1')}; })`,
  ],
  [
    'beside an arrow that uses this',
    `(data) => f.call(data); function f() { [1].map(() => this); return ${block('1')}; }`,
  ],
  [
    'in a field',
    `(data) => new A(data).f(); class A { constructor(data) { this.data = data; } f = () => do_(M, function* () { return this.data.length; }.bind(this)); }`,
  ],
  [
    'beside a block that a closure keeps from being lifted',
    `(data) => { ${block('1')}; for (const n of [1]) return [() => n, ${block('data')}]; }`,
  ],
  ['as its dictionary', `(data) => do_(Object.assign(data, M), function* () {})`],
])("keeps no call's data alive %s", async (_, text) => {
  const { code } = compile(`${imports}const run = ${text}; export default run;`);
  const run = evaluate(code, { M: { ...lib.Result } });
  const call = (data) => (run(data), new WeakRef(data));
  const held = call([1, 2, 3]);
  await collect();
  expect([held.deref(), run([]) !== undefined]).toEqual([undefined, true]);
});

describe('a block stays as written, and the reason says why:', () => {
  const assigned = /^"a" may be assigned after the block is made/;
  const early = /^"a" may not be initialised when the block is made/;
  it.each([
    [`let a = 1; const m = ${block('a')}; a = 2;`, assigned],
    [`let a = 1; ${block('a++')};`, assigned],
    [`let a; const set = () => (a = 1); ${block('a')};`, assigned],
    [`let a; while (n) { a = n; ${block('a')}; }`, assigned],
    [`let a; a = ${block('a')};`, assigned],
    [`for (var a of n) ${block('a')};`, assigned],
    [`${block('a')}; var a = 1;`, assigned],
    [`let a; f(); a = 1; function f() { ${block('a')}; }`, assigned],
    [`const a = ${block('a')};`, early],
    [`${block('a')}; const a = 1;`, early],
    [`${block('a')}; class a {}`, early],
    [`const f = () => ${block('a')}; f(); const a = 1;`, early],
    [`g(); const a = 1; function f() { ${block('a')}; } function g() { f(); }`, early],
    [`for (const a of [${block('a')}]);`, early],
    [`switch (n) { case 1: const a = 1; case 2: ${block('a')}; }`, early],
    [`((m = ${block('a')}, a) => m)();`, early],
    [`${block('arguments')};`, /"arguments"/],
    [`${block('n')}; eval('n = 1');`, /eval/],
    [`do_(M, function* again() { again(); });`, /"again"/],
    [`do_(M, function* (a = n) {});`, /parameters/],
    [`enum a { b } ${block('a.b')};`, /enum "a"/],
    [`return class { #a; f() { ${block('n.#a')}; } };`, /"#a"/],
    [`const f = () => n; ${block('1')};`, /closure/],
    [`return () => ${block('n')};`, /closure/],
    [`const a = typeof window; ${block('a === "object" && n')};`, /value of "a"/],
    [
      `const { a } = process.env; do_(M, function* () { const b = !a; if (b) f(); });`,
      /value of "a"/,
    ],
    [`const a = './a.js'; ${block('import(a)')};`, /value of "a"/],
  ])('%s', (statements, reason) => {
    const source = `${imports}export function run(n) { ${statements} }`;
    expect(compile(source, {}, '/app/a.ts')).toMatchObject({
      changed: false,
      skipped: [{ line: 2, reason: expect.stringMatching(reason) }],
    });
    expect(compile(source, { report: true }, '/app/a.ts').skipped).toEqual([]);
  });
});

it('a Result block that cannot be compiled is lifted, and still reported', () => {
  const { code, skipped } = compile(
    `${imports}export default (n) => do_(Result, function* () { return n?.toFixed(yield* ok(1)); });`,
  );
  expect([evaluate(code)(2), code.includes('~lifted')]).toEqual([lib.ok('2.0'), true]);
  expect(skipped).toMatchObject([{ reason: expect.stringContaining('an optional chain') }]);
});
