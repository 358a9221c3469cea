import { readFileSync } from 'node:fs';
import { err, ok, some } from 'do-gen';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { authored, compile, evaluate } from './compile.js';

const imports = `import { binder, do_, doFn, err, List, ok, Option, Parser, Result, some, State } from 'do-gen';\n`;

/** Compiles all of a module's blocks, and returns its default export. */
function run(source, header = imports) {
  const { code, skipped } = compile(header + source);
  expect(skipped).toEqual([]);
  expect(authored(code)).not.toMatch(/yield\b/);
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
    expect(compile(shadowed)).toMatchObject({ changed: false, skipped: [] });
    expect(compile(other)).toMatchObject({
      changed: false,
      skipped: [
        { reason: expect.stringContaining(`comes from 'other', which the option "reexports"`) },
      ],
    });
  });

  it.each([
    ['@/fp', '@/fp'],
    ['./lib/fp/index.ts', '../lib/fp'],
    ['./lib/fp', '../lib/fp.js'],
  ])('follows a re-export that is named %s', (name, specifier) => {
    const source = `import { doFn, ok, Result } from '${specifier}';
      export default doFn(Result, function* () { return yield* ok(1); })();`;
    const { code, skipped } = compile(source, { reexports: [name] }, `${process.cwd()}/src/a.js`);
    expect([skipped, evaluate(code)]).toEqual([[], ok(1)]);
    expect(code).not.toMatch(/from .do-gen/);
  });

  it('keeps the order in which modules run', () => {
    const source = `import './env.js'; import { type T } from '/fp'; import 'first';
      import { do_, Result } from '/fp'; import 'last'; do_(Result, function* () {});`;
    const { code } = compile(source, { reexports: ['/fp'] }, '/a.ts');
    const loaded = transformSync(code, { loader: 'ts' }).code.match(/(?<=(import|from) ")[^"]+/g);
    expect([...new Set(loaded)]).toEqual(['./env.js', 'first', '/fp', 'last']);
  });

  it('follows constants, named generators and bind', () => {
    const [first, second, third, bound] = run(`const R = Result, go = do_;
      const first = doFn(R, declared);
      function* declared(n) { return n + (yield* go(R, assigned)); }
      const assigned = function* ($) { return yield* $(ok(1)); };
      const host = { n: 5, m() { return do_(R, function* () { return this.n + (yield* ok(1)); }.bind(this)); } };
      export default [first.name, first(1), host.m(), doFn(R, function* add(k) { return this.n + k; }.bind(host))];`);
    expect([first, second, third, bound(2), bound.name]).toEqual([
      'declared',
      ok(2),
      ok(6),
      ok(7),
      'bound add',
    ]);
  });

  it('takes named generators in minified source, which call each other', () => {
    const source = `function*a(n){return n?yield*odd(n-1):yield*yes}function*b(n){return n&&(yield*doFn(Result,a)(n-1))||n}
      const odd=doFn(Result,b),yes=ok('even');export default odd(1)`;
    expect(run(source)).toEqual(ok('even'));
  });

  it('takes List steps inside an expression', () => {
    const source = `const sizes = [{ cm: 1 }, { cm: 2 }];
      export default do_(List, function* ($) { return { size: yield* $(sizes), colour: yield* $('rg'.split('')) }; });`;
    expect(run(source).map(({ size, colour }) => size.cm + colour)).toEqual([
      '1r',
      '1g',
      '2r',
      '2g',
    ]);
  });

  it("takes a List block that changes items of its own, or reads a call's", () => {
    const source = `const users = () => [{ posts: [{ n: 1 }, { n: 2 }] }];
      export default [do_(List, function* ($) { const o = yield* $(List.range(0, 2).map((n) => ({ n }))); return ++o.n; }),
        do_(List, function* ($) { const user = yield* $(users()); const post = yield* $(user.posts); return post.n; })];`;
    expect(run(source)).toEqual([
      [1, 2],
      [1, 2],
    ]);
  });

  it('calls a member of a namespace by its name, so that the rest can be shaken out', () => {
    const source = `import * as all from 'do-gen';
      export default do_(Result, function* () { return all.some(yield* ok(1)); });`;
    expect(run(source)).toEqual(ok(some(1)));
    expect(compile(imports + source).code.match(/\ball\b(?!\.some| from)/)).toBeNull();
  });

  it('keeps a step under its label, for a bundler that drops labelled code', () => {
    const source = `export default do_(Result, function* () { DEV: yield* err('e'); return 1; });`;
    const { code } = transformSync(compile(imports + source).code, { dropLabels: ['DEV'] });
    expect([run(source), evaluate(code)]).toEqual([err('e'), ok(1)]);
  });

  it('keeps a shorthand property a name, for a bundler that mangles names', () => {
    const source = `let n_ = 1; n_++; export default do_(Result, function* () { return { n_, b: yield* ok(1) }.n_; });`;
    const { code } = transformSync(compile(imports + source).code, { mangleProps: /^n_$/ });
    expect(evaluate(code)).toEqual(ok(2));
  });

  it('compiles a Parser block, with its limit on nesting', () => {
    const nested = run(`const nested = do_(Parser, function* ($) {
      yield* Parser.text('['); const inner = yield* $(Parser.optional(nested)); yield* Parser.text(']'); return [inner];
    }); export default nested;`);
    expect(nested.run('[[]]')).toEqual(ok([[undefined]]));
    expect(nested.run('['.repeat(1e6)).error.message).toMatch(/nested too deeply/);
  });

  it("names the author's code in an error", () => {
    const save = run(
      `export default doFn(Result, function* checkout(user, id) { user.save(yield* id); });`,
    );
    expect(() => save({}, ok(1))).toThrow(/^user\.save is not a function$/);
    expect(() => save({ save() {} }, some(1))).toThrow(
      'block "checkout" expected a step of Result',
    );
  });

  it('generates names that collide with nothing', () => {
    const source = `const _dg = 1, _dg0 = 2, \\u005fdg_ = 3;
      export default do_(Result, function* (ok, undefined = 4) { return _dg + _dg0 + _dg_ + (yield* Result.pure(undefined)); });`;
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

  it.each(['Result', 'Parser', 'List'])(
    'keeps the statements of a %s block on their lines',
    (M) => {
      const source = `${imports}const f = () => do_(
      ${M},
      function* ($) {
        const first = yield* $(
          second());

        if (third()) {
          yield* $(fourth);
          return fifth;
        }
        return sixth;
      },
    );
    doFn(${M}, function* () {
      // A comment.
      seventh();
    });
    eighth();`;
      const lines = (text) =>
        ['third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth'].map((name) =>
          text.split('\n').findIndex((line) => line.includes(name)),
        );
      const { code, skipped } = compile(source);
      expect([skipped, lines(code)]).toEqual([[], lines(source)]);
    },
  );

  it('keeps private members', () => {
    const source = `class Counter { #n = 1; #add(k) { return this.#n + k; }
      next = doFn(Result, function* () { this.#n += yield* ok(1); return this.#add(yield* ok(1)); }); }
      export default new Counter().next();`;
    expect(run(source)).toEqual(ok(3));
  });

  it('fails by an early return in the common positions', () => {
    const source = `doFn(Result, function* (a) { return a.push(f(yield* a), \`\${a && (yield* a)}\`, { b: a ? 1 : yield* a }); });`;
    expect(authored(compile(imports + source).code)).not.toMatch(/catch|yield\b/);
  });

  it("raises the runtime's error for a wrong step, past catch and after finally", () => {
    const [block, log] = run(`const log = []; export default [doFn(Result, function* () {
      try { yield* some(1); } catch { log.push('catch'); } finally { log.push('finally'); return 1; } }), log];`);
    expect(block).toThrow(/expected a step of Result, but got an Option/);
    expect(log).toEqual(['finally']);
    expect(() => run(`do_(List, function* ($) { yield* $(5); });`)).toThrow(
      /step of List, but got 5/,
    );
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
    [`((Result) => doFn(Result, function* () {}))()`, 'its dictionary is not'],
    [`do_(Result, body)`, 'not a function* written in place'],
    [`do_(Result, async function* () {})`, 'not a function* written in place'],
    [`do_(Result, function* self() { yield* self(); })`, 'refers to itself'],
    [`do_(Result, function* () { eval('1'); })`, 'eval'],
    [`doFn(Result, function* (a) { var a; })`, 'twice'],
    [`do_(Result, function* () { class A extends (yield* a) {} })`, 'class declaration'],
    [`do_(Result, function* () { for (const a of yield* a); })`, "statement's head"],
    [`do_(Result, function* () { let [a = yield* b, f = () => a] = []; })`, 'inside a pattern'],
    [`do_(Result, function* () { const [a = yield* err(1)] = rows(); })`, 'inside a pattern'],
    [
      `do_(Result, function* () { const A = class extends (yield* base) {}; })`,
      'a class expression',
    ],
    [`do_(Result, function* () { a?.b(yield* c); })`, 'an optional chain'],
    [`export function* body() {} do_(Result, body)`, 'named and used only here'],
    [`function* body() {} do_(Result, body); body()`, 'named and used only here'],
    [`const Reflect = 1; do_(Result, function* () {})`, 'a Reflect of its own'],
    [
      `do_(Result, function* () { for (;;) try { try { yield* a; } finally { f(); } } catch {} })`,
      'let a loop go on',
    ],
    [`do_(Parser, function* () { try { yield* a; } finally {} })`, 'a try or a using'],
    [`doFn(Parser, function* (n) { n++; })`, '"n" is assigned'],
    [`do_(Parser, function* ($) { yield* helper($); })`, 'passes its $ on'],
    [
      `do_(List, function* ($) { const { items } = yield* $([cart]); yield* $(a); items.push(1); })`,
      '"items" is used across',
    ],
    ...[
      `const route = yield* $(routes()); route.stops.push(1);`,
      `const cart = yield* $(carts()); const offer = yield* $([{ cart }, { cart }]); offer.cart.total -= 1;`,
      `(yield* $(routes())).stops.push(1);`,
    ].map((body) => [`do_(List, function* ($) { ${body} })`, "may change a step's item"]),
    [
      `do_(List, function* ($) { const cart = {}; change(yield* $(xs.map(() => ({ cart })))); })`,
      'its own copy of "yield* $(xs',
    ],
    [
      `do_(List, function* ($) { const route = yield* $(routes()); route.go(); })`,
      'its own copy of "route"',
    ],
    ...['return [...a];', 'const [x] = a;', 'return Math.max(...a);'].map((use) => [
      `do_(List, function* ($) { const a = yield* $([xs.values()]); yield* $(ys); ${use} })`,
      'its own copy of "a"',
    ]),
    [
      `do_(List, function* ($) { return { tags: [], size: yield* $(sizes) }; })`,
      'branches would share it',
    ],
    [
      `do_(List, function* ($) { const o = yield* $(make()); yield* $(a); try { throw o; } catch (e) { e.n++; } })`,
      '"o" is used across',
    ],
    ['do_(Result, function* () { require(`./${yield* a}.json`); })', 'a call of require'],
    [`do_(Result, function* () { console.log(yield* a); })`, 'a call of console'],
    [`do_(Result, function* () { new URL(yield* a, import.meta.url); })`, 'import.meta'],
    [`do_(Result, function* () { import(yield* a); })`, 'inside an import expression'],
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
    [`do_(List, function* ($) { while (a) yield* $(a); })`, 'inside a loop'],
  ])('%s', (source, reason) => {
    expect(compile(`${imports}\n${source}`)).toMatchObject({
      changed: false,
      skipped: [{ file: '/app/blocks.js', line: 3, reason: expect.stringContaining(reason) }],
    });
  });

  it.each([
    `const c = yield* $([new Counter()]); const k = yield* $(['a', 'b']); return k + c.get();`,
    `const c = yield* $([new Counter()]); const k = yield* $(['a', 'b']); return k + JSON.stringify(c, tick);`,
    `const c = yield* $(source.filter()); const k = yield* $(['a', 'b']); return k + ++c.n;`,
    `const c = yield* $(source.map(String)); return 'ab'[c.index] + ++c.counter.n;`,
  ])('trust no method by its name: %s', (body) => {
    const source = `${imports}class Counter { n = 0; get() { return ++this.n; } }
      const tick = (_, c) => ++c.n;
      const source = { filter: () => [new Counter()], map: (_, counter = new Counter()) => [0, 1].map((index) => ({ index, counter })) };
      export default do_(List, function* ($) { ${body} });`;
    expect([evaluate(source), evaluate(compile(source).code)]).toEqual([
      ['a1', 'b1'],
      ['a1', 'b1'],
    ]);
  });

  it('still have the blocks inside them compiled', () => {
    const source = `${imports}do_(State, function* () { do_(Result, function* () { yield* ok(1); }); });`;
    expect(authored(compile(source).code)).not.toMatch(/yield\b/);
  });

  it('are warnings with report: true, and silent without', () => {
    const source = `${imports}do_(Result, function* () { import(yield* a); });`;
    expect(compile(source, { report: true }).skipped).toEqual([
      expect.stringMatching(/^\/app\/blocks.js:2: not compiled: a step/),
    ]);
    expect(compile(source, { report: undefined }).skipped).toEqual([]);
  });
});

describe('report', () => {
  const warnings = (source, id?) => compile(source, { report: true }, id).skipped;

  it('warns only of what a change would mend, and tells a function all', () => {
    const source = `${imports}import { doFn as other, Option as Maybe, Task } from 'other';
      do_(State, function* () {}); other(Task, function* () {});
      do_(Maybe, function* () {});`;
    expect(warnings(source)).toEqual([expect.stringContaining('blocks.js:4: not compiled')]);
    expect(warnings(source, '/app/node_modules/a/index.js')).toEqual([]);
    expect(compile(source).skipped).toEqual(
      [3, 3, 4].map((line) => ({ file: '/app/blocks.js', line, reason: expect.any(String) })),
    );
  });

  it.each([
    `const { do_, Result } = require('do-gen');`,
    `const { do_, Result } = await import('do-gen');`,
    `import * as all from 'do-gen'; const { do_, Result } = all;`,
  ])('warns once of the blocks that it cannot see after %s', (header) => {
    const source = `${header}\ndo_(Result, function* () {});\ndo_(Result, function* () {});`;
    expect(warnings(source)).toEqual([expect.stringMatching(/:2: not compiled: .*CommonJS/)]);
    expect(compile(source).skipped).toHaveLength(2);
    expect(warnings(source.replaceAll('Result', 'Task'))).toEqual([]);
    expect(warnings(source.replace('do-gen', 'other'))).toEqual([]);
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

  it('does not parse one that has no blocks', () => {
    expect(compile(`import 'do-gen'; this is no script`)).toMatchObject({
      changed: false,
      skipped: [],
    });
  });

  it('reports one that it cannot parse', () => {
    expect(compile(`${source} let a: number;`)).toMatchObject({
      changed: false,
      skipped: [{ reason: expect.stringContaining('could not read the file') }],
    });
  });

  it.each([
    ['option', 0],
    ['result', 1],
    ['list', 2],
  ])('compiles the behaviour spec of %s but for %i blocks', (name, left) => {
    const { changed, skipped } = compile(
      readFileSync(`spec/monads/${name}.spec.ts`, 'utf8'),
      {},
      '/a.ts',
    );
    expect([changed, skipped.length]).toEqual([true, left]);
  });
});

describe('TypeScript', () => {
  const runTyped = (source, id = '/app/a.ts') => {
    const { code, skipped } = compile(
      `import { type Ok, Some } from 'do-gen';${imports}${source}`,
      {},
      id,
    );
    expect(skipped).toEqual([]);
    expect(authored(code)).not.toMatch(/yield\b/);
    const loader = id.split('.').at(-1);
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
    const script = transformSync(code, { loader, jsxFactory: 'Array.of', tsconfigRaw }).code;
    return evaluate(script.replace(/export \{\s*(\w+) as default\s*\};/, 'return $1;'));
  };

  it('reads type arguments, assertions and annotations', () => {
    const source = `const names = () => ok(['a', 'a']);
      const id = <T,>(x: T) => x;
      export default doFn<any, [number?], any>(Result, function* <T>(this: void, n?: T): Generator<never, any> {
        type Local = Ok<T>; interface Other { a: Some<1> } enum Kind { A = 5 }
        let later!: number;
        const set: Set<string> = new Set<string>(yield* names());
        (later as any) = id<number>((yield* ok(1))! satisfies number);
        for (const k of <number[]>(yield* ok([2]))) later += (set.has as Function)(yield* ok('a')) ? k : 0;
        return [set.size, later, Kind.A, n] as const;
      })(7);`;
    expect(runTyped(source)).toEqual(ok([1, 3, 5, 7]));
  });

  it('finds blocks in namespaces and classes, and sees what those declare', () => {
    const source = `namespace Space { export const one = () => <object>do_(Result, function* () { return yield* ok(1); }); }
      abstract class Base { abstract m(): void; [key: string]: any; declare x: 1; constructor(private n: number) {}
        two(k: number): object; two(k: any) { return do_(Result, function* () { return k + (yield* Space.one() as any); }) as object; } }
      export default new (Base as any)(1).two(1);`;
    expect(runTyped(source)).toEqual(ok(2));
    const hidden = `${imports}function f() { enum Result {} doFn(Result, function* () {}); }`;
    expect(compile(hidden, {}, '/a.ts').changed).toBe(false);
    const merged = `${imports}namespace N { export const Result = Option; } namespace N { do_(Result, function* () {}); }`;
    expect(compile(merged, {}, '/a.ts').skipped).toMatchObject([
      { reason: expect.stringContaining('its namespace is declared more than once') },
    ]);
  });

  it("reads a namespace's export let before a later step", () => {
    const source = `namespace N { export let mode = 'old';
        export const read = () => do_(Result, function* () { return [mode, yield* change()]; }); }
      const change = () => ok((N.mode = 'new'));
      export default N.read();`;
    expect(runTyped(source)).toEqual(ok(['old', 'new']));
  });

  it('leaves JSX in place', () => {
    const source = `export default do_(Result, function* () { const n: number = yield* ok(1); return <b>{n}</b>; });`;
    expect(runTyped(source, '/app/a.tsx')).toEqual(ok(['b', null, 1]));
  });
});

describe('large blocks', () => {
  const times = (count, line) => Array.from({ length: count }, (_, i) => line(i));
  const block = (M, body) => `${imports}export default do_(${M}, function* ($) { ${body} });`;

  it.each([
    [
      'a long sum',
      block('Result', `return (yield* ok(1)) + ${times(1000, () => 1).join(' + ')};`),
      false,
    ],
    [
      'a long chain of else if',
      block(
        'Result',
        times(500, (i) => `if (${i} === (yield* ok(499))) return ${i};`).join(' else '),
      ),
      false,
    ],
    [
      'many List steps',
      block('List', times(3000, (i) => `const a${i} = yield* $([${i}]);`).join('')),
      false,
    ],
    [
      'many List statements',
      block(
        'List',
        `${times(3000, (i) => `const a${i} = ${i};`).join('')} return a7 + (yield* $([1, 2]));`,
      ),
      true,
    ],
    [
      'many Result steps',
      block('Result', `return [${times(3000, (i) => `yield* ok(${i})`)}];`),
      true,
    ],
  ])('%s gives the same answer', (_, source, isCompiled) => {
    const { code, changed, skipped } = compile(source);
    expect([changed, skipped.length]).toEqual([isCompiled, isCompiled ? 0 : 1]);
    expect(evaluate(code)).toEqual(evaluate(source));
  });
});
