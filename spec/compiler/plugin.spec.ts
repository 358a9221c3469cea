import { readFileSync } from 'node:fs';
import { err, ok, some } from 'do-gen';
import doGen from 'do-gen/rollup';
import { describe, expect, it, vi } from 'vitest';
import { authored, compile, evaluate } from './compile.js';

const imports = `import { binder, do_, doFn, err, List, ok, Option, Result, some, State } from 'do-gen';\n`;

/** Compiles all of a module's blocks, and returns its default export. */
function run(source, header = imports) {
  const { code, skipped } = compile(header + source);
  expect(skipped).toEqual([]);
  expect(authored(code)).not.toMatch(/yield/);
  return evaluate(code);
}

describe('recognising blocks', () => {
  it('follows renamed and namespace imports', () => {
    const header = `import { do_ as go, Result as R } from 'do-gen'; import * as all from 'do-gen';`;
    const source = `export default [go(R, function* () { return yield* all.ok(1); }),
      all['do_'](all.Option, function* () { return yield* all.some(2); })];`;
    expect(run(source, header)).toEqual([ok(1), some(2)]);
  });

  it('leaves shadowing locals and other packages alone', () => {
    const shadowed = `${imports}export default (do_) => do_(Result, function* () {});`;
    const other = `import { ok } from 'do-gen'; import { do_, Result } from 'other'; do_(Result, function* () {});`;
    for (const source of [shadowed, other])
      expect(compile(source)).toMatchObject({ changed: false, skipped: [] });
  });

  it('generates names that collide with nothing', () => {
    const source = `const _dg = 1, _dg0 = 2, \\u005fdg$ = 3;
      export default do_(Result, function* (ok, undefined = 4) { return _dg + _dg0 + _dg$ + (yield* Result.pure(undefined)); });`;
    expect(run(source)).toEqual(ok(10));
  });

  it('keeps this, arguments, name and length', () => {
    const [named, anonymous, inline] = run(`const anonymous = doFn(Result, function* () {});
      export default [doFn(Result, function* add(a, b) { try { return this + arguments[2] + (yield* ok(a)); } finally {} }),
        anonymous, do_(Result, function* () { return [this, yield* arguments[0](ok(1))]; })];`);
    expect(named.call(1, 2, 0, 3)).toEqual(ok(6));
    expect([named.name, named.length, anonymous.name]).toEqual(['add', 2, '']);
    expect(inline).toEqual(ok([undefined, 1]));
  });

  it('takes source without semicolons or spaces, and with comments', () => {
    const source = `const log = []
      do_(Result, function* () { log.push(yield* ok('é😀')) // note
        const __proto__ = 1
        if (log) return/* nothing */
      })
      export default do_(Result,function*(){const __proto__=1;for(const k of[log][0]||(yield*err(0)))return[k,String(0)in(yield*ok(log)),Object.keys({__proto__,b:yield*ok()})]})`;
    expect(run(source)).toEqual(ok(['é😀', true, ['__proto__', 'b']]));
  });

  it('merges a block into the function that returns it, where that changes nothing', () => {
    const merged = `export default [(n) => do_(Result, function* ($) { const n = yield* $(ok(1)); return n; }),
      function (n) { if (n) return do_(List, function* ($) { return yield* $([n]); }); else return 0 }];`;
    expect(authored(compile(imports + merged).code)).not.toContain('same');
    expect(run(merged).map((f) => f(5))).toEqual([ok(1), [5]]);

    const kept = run(`export default [(n) => (do_(Result, function* () { return n; })),
      (n) => do_(Result, function* () { var n; return n; }),
      function () { return do_(Result, function* () { return this; }); },
      function () { return do_(Result, function* () { return arguments.length; }); },
      () => { a: return do_(Result, function* () { a: return 1; }); }];`);
    expect(kept.map((f) => f.call('this', 5, 6))).toEqual([ok(5), ok(), ok(), ok(1), ok(1)]);
  });

  it('keeps private members', () => {
    const source = `class Counter { #n = 1; #add(k) { return this.#n + k; }
      next = doFn(Result, function* () { this.#n += yield* ok(1); return this.#add(yield* ok(1)); }); }
      export default new Counter().next();`;
    expect(run(source)).toEqual(ok(3));
  });

  it('fails by an early return in the common positions', () => {
    const source = `doFn(Result, function* (a) { return a.push(f(yield* a), \`\${a && (yield* a)}\`, { b: a ? 1 : yield* a }); });`;
    expect(authored(compile(imports + source).code)).not.toMatch(/throw|yield/);
  });

  it("raises the runtime's error for a wrong step, past catch and after finally", () => {
    const [block, log] = run(`const log = []; export default [doFn(Result, function* () {
      try { yield* some(1); } catch { log.push('catch'); } finally { log.push('finally'); return 1; } }), log];`);
    expect(block).toThrow(/expected a step of Result, got Option/);
    expect(log).toEqual(['finally']);
    expect(() => run(`do_(List, function* ($) { yield* $(5); });`)).toThrow(/step of List, got 5/);
    expect(
      run(
        `export default do_(Result, function* () { try { yield* err(1); } finally { return 2; } });`,
      ),
    ).toEqual(err(1));
  });
});

describe('blocks that stay as written', () => {
  it.each([
    [`do_(State, function* () {})`, 'its dictionary is not'],
    [`((Result) => do_(Result, function* () {}))()`, 'its dictionary is not'],
    [`do_(Result, body)`, 'not a function* written in place'],
    [`do_(Result, async function* () {})`, 'not a function* written in place'],
    [`do_(Result, function* self() { yield* self(); })`, 'refers to itself'],
    [`do_(Result, function* () { eval('1'); })`, 'eval'],
    [`doFn(Result, function* (a) { var a; })`, 'twice'],
    [`do_(Result, function* () { class A extends (yield* a) {} })`, 'class declaration'],
    [`do_(Result, function* () { for (const a of yield* a); })`, "statement's head"],
    [
      `do_(Result, function* () { let [a = yield* b, f = () => a] = []; })`,
      'a pattern with a step',
    ],
    [`do_(List, function* ($) { let n = 0; yield* $(a); return n; })`, '"n" is used across a step'],
    [
      `do_(List, function* ($) { const o = f(); yield* $(a); return o; })`,
      '"o" is used across a step',
    ],
    [`doFn(List, function* (o = {}) { yield a; return o; })`, '"o" is used across a step'],
    [
      `doFn(List, function* () { yield a; return arguments; })`,
      '"arguments" is used across a step',
    ],
    [`doFn(List, function* ($) { yield* $(a); })`, 'not written yield* $(array)'],
    [`do_(List, function* ($) { yield* a; })`, 'not written yield* $(array)'],
    [`do_(List, function* ($) { while (a) yield* $(a); })`, 'inside an expression, a loop'],
  ])('%s', (source, reason) => {
    expect(compile(`${imports}\n${source}`)).toMatchObject({
      changed: false,
      skipped: [{ file: '/app/blocks.js', line: 3, reason: expect.stringContaining(reason) }],
    });
  });

  it('still have the blocks inside them compiled', () => {
    const source = `${imports}do_(State, function* () { do_(Result, function* () { yield* ok(1); }); });`;
    expect(authored(compile(source).code)).not.toContain('yield');
  });

  it('are warnings with report: true, and silent without', () => {
    const source = `${imports}do_(Result, body);`;
    expect(compile(source, { report: true }).skipped).toEqual([
      expect.stringMatching(/^\/app\/blocks.js:2: not compiled: its body/),
    ]);
    expect(compile(source, { report: undefined }).skipped).toEqual([]);
  });
});

describe('files', () => {
  const source = `${imports}do_(Result, function* () {});`;

  it('follows include and exclude', () => {
    const changed = (options, id?) => compile(source, options, id).changed;
    expect([
      changed({ include: '/app/**' }),
      changed({ include: /other/ }),
      changed({ exclude: '**/blocks.js' }),
    ]).toEqual([true, false, false]);
    expect([changed({}, '/app/a.vue?vue&lang.ts'), changed({}, '/app/a.md')]).toEqual([
      true,
      false,
    ]);
  });

  it('does not parse one that does not import the package', () => {
    const parse = vi.fn();
    expect(
      doGen().transform.handler.call({ parse }, `import 'other'; // do-gen`, '/a.js'),
    ).toBeNull();
    expect(parse).not.toHaveBeenCalled();
  });

  it('warns of one that it cannot parse', () => {
    expect(compile(`${source} let a: number;`)).toMatchObject({
      changed: false,
      skipped: [expect.stringContaining('not JavaScript yet')],
    });
  });

  it.each([
    ['option', 0],
    ['result', 2],
    ['list', 2],
  ])('compiles the behaviour spec of %s but for %i blocks', (name, left) => {
    const { changed, skipped } = compile(readFileSync(`spec/monads/${name}.spec.ts`, 'utf8'));
    expect([changed, skipped.length]).toEqual([true, left]);
  });
});
