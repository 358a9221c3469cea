// Blocks with `$.once`, compiled and as written, and the advice to write it.
import { err, ok } from 'do-gen';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { authored, compile, evaluate } from './compile.js';
import { followOnceAdvice } from './follow-once-advice.js';

const imports = `import { binder, do_, doFn, err, guard, List, none, ok, Option, Parser, Result, some, State } from 'do-gen';\n`;
const list = (body, before = '') =>
  `${imports}const $ = binder(List); ${before}
  export default doFn(List, function* (n) { ${body} }).call({ own: [7] }, 2);`;

function outcomeOf(source, globals?) {
  try {
    return evaluate(source, globals);
  } catch (error) {
    return String(error);
  }
}

/** What a module comes to, which must be the same once all its blocks are compiled. */
function agreed(source) {
  const { code, skipped } = compile(source);
  expect(skipped).toEqual([]);
  expect(code).not.toBe(source);
  expect(outcomeOf(code)).toEqual(outcomeOf(source));
  return outcomeOf(code);
}

/** What a module comes to, whose one block must stay as written without advice. */
function refused(source) {
  expect(compile(source)).toMatchObject({
    changed: false,
    skipped: [{ reason: expect.stringMatching(/The block is fine as it is$/) }],
  });
  return evaluate(source);
}

describe('a List block', () => {
  it('becomes loops without a closure, whatever it calls on its items', () => {
    const source = list(`const line = yield* $.once(() => 'a b,c'.split(','));
      const word = yield* $.once(() => line.split(' '));
      return line.concat(word.toUpperCase());`);
    expect(agreed(source)).toEqual(['a bA', 'a bB', 'cC']);
    expect(authored(compile(source).code)).not.toMatch(/=>|once/);
  });

  it.each([
    ['() => this.own', [7]],
    ['function () { return [this, arguments.length]; }', [undefined, 0]],
    ['(a, b = n) => [a, b]', [undefined, 2]],
    ['() => { if (n) return [1]; return [2]; }', [1]],
    ['() => (n, [n])', [2]],
    ['() => do_(List, function* ($) { return n + (yield* $([1, 2])); })', [3, 4]],
    ['named', [undefined]],
    ['holder.named', [undefined]],
    ['yield* $([named])', [undefined]],
    ['async () => [1]', expect.stringMatching(/step of List, but got a promise/i)],
    ['function* () {}', expect.stringContaining('Write [...iterable]')],
    ['() => ({})', expect.stringContaining('step of List, but got')],
    ['() => JSON.parse("{")', expect.stringContaining('SyntaxError')],
    ['[1]', expect.stringContaining('TypeError: do-gen: $.once needs a function')],
  ])('takes $.once(%s)', (f, expected) => {
    const before = 'function named() { return [this]; } const holder = { named };';
    expect(agreed(list(`return yield* $.once(${f});`, before))).toEqual(expected);
  });

  it('takes the $ of a do_, and no other function of that name', () => {
    const inline = (body) => `${imports}export default do_(List, function* ($) { ${body} });`;
    expect(agreed(inline('return yield* $.once(() => [1]);'))).toEqual([1]);
    expect(agreed(inline('return yield* $.once(5);'))).toContain('$.once needs a function');
    const shadowed = `{ const $ = { once: () => binder(List)([3]) }; return yield* $.once(() => [1]); }`;
    expect(refused(inline(`if (Date.now()) ${shadowed}`))).toEqual([3]);
  });

  it('calls the function once for each branch that gets to the step', () => {
    const source = list(
      `const a = yield* $([1, 2]);
      if (a > 1) yield* $.once(() => (calls.push('if'), [0]));
      yield* $.once(() => (calls.push(a), [0, 0]));
      return calls;`,
      'const calls = [];',
    );
    expect(agreed(source)[0]).toEqual([1, 'if', 2]);
  });

  it('is read in TypeScript', () => {
    const source = list(
      'return yield* $.once<number[]>((<T,>(): T[] => [n!] as T[]) satisfies F);',
    );
    const { code, skipped } = compile(source, {}, '/app/a.ts');
    expect(skipped).toEqual([]);
    const script = transformSync(code, { loader: 'ts' }).code.replace(/export \{[^}]*\};/, '');
    expect(evaluate(script.replace(/var \w+_default =/, 'export default'))).toEqual([2]);
  });

  it.each([
    // A local that only the next step uses, and a plain item that the function only reads
    ['const all = [[n]]; const a = yield* $.once(() => all.flat()); return a.toFixed();', ['2']],
    [`const a = yield* $(rows()); return yield* $.once(() => a.cells);`, [1, 2]],
    [`const a = yield* $(rows()); return yield* $.once(() => { return a.cells; });`, [1, 2]],
    [`const a = yield* $(rows()); return a === (yield* $.once(() => [a, a]));`, [true, true]],
    // The parts of an item
    [
      `const { cells } = yield* $.once(rows); yield* $([0, 0]); return cells.join();`,
      ['1,2', '1,2'],
    ],
    // A change that no replay repeats
    [`const a = yield* $.once(rows); yield* $([0, 0]); return a.cells.push(0);`, [3, 4]],
  ])('compiles %s', (body, expected) => {
    expect(agreed(list(body, 'const rows = () => [{ cells: [1, 2] }];'))).toEqual(expected);
  });

  // Loops would give other answers for each of these.
  it.each([
    ['const m = {}; const a = yield* $.once(() => [m, m]); return a === m;', [true, false]],
    ['const m = {}; return m === (yield* $.once(() => [m, m]));', [true, false]],
    ['let t = 0; yield* $.once(() => ((t = 1), [0, 0])); return t;', [1, 0]],
    ['const a = yield* $([{ n: 0 }]); a.n++; return (yield* $.once(() => [a, a])).n;', [1, 2]],
    [
      'const { m } = yield* $.once(() => [{ get m() { return []; } }]); yield* $([0, 0]); return m.push(1);',
      [1, 1],
    ],
    ['const [...m] = yield* $.once(() => [[]]); yield* $([0, 0]); return add(m);', [1, 1]],
    ['const m = []; const { a = m } = yield* $.once(() => [{}, {}]); return add(a);', [1, 1]],
    ['const m = []; const { a = m } = yield* $([{}, {}]); return add(a);', [1, 1]],
  ])('leaves %s', (body, expected) => {
    expect(refused(list(body, 'const add = (array) => array.push(1);'))).toEqual(expected);
  });

  it('does not repeat a change to an item, just as nested flatMap does not', () => {
    const source = list(
      'const a = yield* $.once(() => [[]]); a.push(0); yield* $([0, 0]); return a.length;',
    );
    expect([evaluate(source), evaluate(compile(source).code)]).toEqual([
      [1, 2],
      [1, 1],
    ]);
  });

  it('makes its items anew for each replay of a caller that is not compiled', () => {
    const source = list(
      'const a = yield* $(inner()); yield* $([0, 0]); return a.push(0);',
      'const inner = doFn(List, function* () { return yield* $.once(() => [[]]); });',
    );
    expect([evaluate(source), evaluate(compile(source).code)]).toEqual([
      [1, 2],
      [1, 1],
    ]);
  });

  it('may use any local after a guard, which never branches', () => {
    const body = `const seen = [yield* $([1, 2, 3])];
      yield* $(guard(List, seen[0] > 1));
      if (seen[0] > 2) yield* $([]);
      return seen.push(0);`;
    expect(agreed(list(body))).toEqual([2]);
    const skipped =
      'let t = 0; yield* $.once(() => guard(List, ++t)); const u = t + 0; yield* $([0, 0]); return u;';
    expect(refused(list(skipped))).toEqual([1, 0]);
  });
});

describe.each([
  ['Option', 'some', 'none', ''],
  ['Result', 'ok', 'err(1)', ''],
  ['Parser', 'Parser.pure', 'Parser.fail("x")', '.run("")'],
])('a block of %s', (M, succeed, failure, run) => {
  const module = (body, use) => `${imports}const $ = binder(${M});
    const named = () => ${succeed}(3);
    function* helper(m) { return yield* $.once(() => m); }
    const block = doFn(${M}, function* (n) { ${body} });
    export default ${use};`;
  const bodies = [
    `return (yield* $.once(() => ${succeed}(n))) + (yield* $.once(named));`,
    `return yield* $.once(() => { return ${failure}; });`,
    `const step = $.once(named); return n + (yield* step) + (yield* step);`,
    `return (yield* helper(${succeed}(n))) + 1;`,
    `return yield* helper(${failure});`,
    `return yield* helper([n]);`,
    `return yield* $.once(() => [n]);`,
    `return yield* $.once(() => helper(named()));`,
    `return yield* $.once(() => JSON.parse('{'));`,
    `return yield* $.once(n);`,
    `return yield $.once(named);`,
  ];

  it.each(bodies)('gives the same for %s', (body) => {
    expect(agreed(module(body, `block(1)${run}`))).toBeDefined();
  });

  it.each(bodies)('gives the same inside a List block that replays, for %s', (body) => {
    const source = module(
      body,
      `do_({ ...List }, function* ($) {
        const a = yield* $.once(() => [1, 2]);
        const inner = block(a)${run};
        return [inner, yield* $.once(() => [block(a)${run}, 0])];
      })`,
    );
    const { code, skipped } = compile(source);
    expect(skipped).toEqual([expect.objectContaining({ line: 6 })]);
    expect(outcomeOf(code)).toEqual(outcomeOf(source));
  });
});

it('throws the exception of the function where a catch in the block gets it', () => {
  const source = `${imports}export default do_(Result, function* ($) {
    try { yield* $.once(() => { throw 1; }); } catch (thrown) { return yield* $.once(() => err(thrown)); } });`;
  expect(agreed(source)).toEqual(err(1));
});

it('keeps a compiled List block and a replay around it apart', () => {
  const source = `${imports}const $ = binder(List);
    const signs = doFn({ ...List }, function* (n) { return n * (yield* $.once(() => [1, -1])); });
    const texts = doFn(List, function* (n) { return String(yield* $.once(() => signs(n))); });
    export default do_({ ...List }, function* () {
      return texts(yield* $.once(() => [1, 2])).join() + (yield* $(texts(3)));
    });`;
  const { code, skipped } = compile(source);
  expect(skipped.map(({ line }) => line)).toEqual([3, 5]);
  expect(evaluate(code)).toEqual(['1,-13', '1,-1-3', '2,-23', '2,-2-3']);
});

it('gives a lifted block its $.once', () => {
  const source = `${imports}const calls = [];
    const search = (n) => do_(List, function* ($) {
      let sum = 0;
      for (const by of [1, 10]) sum += by * (yield* $.once(() => (calls.push(by), [n, 2 * n])));
      return sum;
    });
    const add = (n) => do_({ ...Result }, function* ($) { return yield* $.once(() => ok(n + 1)); });
    export default [search(1), calls, add(1)];`;
  const { code } = compile(source);
  expect(authored(code).match(/lifted\(/g)).toHaveLength(2);
  expect(evaluate(code)).toEqual([[11, 21, 12, 22], [1, 10, 10], ok(2)]);
});

describe('the advice to write $.once', () => {
  const reasonOf = (source) => compile(source).skipped[0].reason;

  it('names each step that needs it, and no other', () => {
    const source = list(`const a = yield* $(f()); const b = yield* $(f());
      const [c] = yield* $(f()); const d = yield* $(List.range(0, 2));
      return g(a, c, d, yield* $(h()), b.id + 1);`);
    expect(reasonOf(source)).toBe(
      'each branch may have its own copy of "a", "[c]" and "yield* $(h())", and nested loops would share them. ' +
        'If the block, its callers and the functions that it calls only read them, and they hold no iterator, ' +
        'write their steps as yield* $.once(() => …)',
    );
  });

  it('keeps the answers if its condition holds, and only then', () => {
    const source = list('const user = yield* $([{ n: 0 }]); return label(user, yield* $([1, 2]));');
    const { code, skipped } = compile(followOnceAdvice(source, reasonOf(source)));
    expect(skipped).toEqual([]);
    const before = (label) => evaluate(source, { label });
    const after = (label) => evaluate(code, { label });
    const [reads, changes] = [(user, by) => user.n + by, (user, by) => (user.n += by)];
    expect([before(reads), after(reads), before(changes)]).toEqual(Array(3).fill([1, 2]));
    expect(after(changes)).toEqual([1, 3]);
  });

  it('is given although the code changes objects of its own', () => {
    const source = list(
      `const word = yield* $('ab cd'.split(' '));
      const row = [word.split('').reverse().join('')];
      row.push(new Size(word).of);
      return row;`,
      'class Size { constructor(text) { let sum = 0; for (const _ of text) sum++; this.of = sum; } }',
    );
    expect(agreed(followOnceAdvice(source, reasonOf(source)))).toEqual(evaluate(source));
  });

  const twice = (items, use) => `const a = yield* $(${items}); yield* $([0, 0]); return ${use};`;
  it.each([
    [twice('[{ n: 0 }]', '++a.n')],
    [twice('[{ n: 1 }]', '[a.n + 0, delete a.n]')],
    [twice('[{ n: 0 }]', '([a.n] = [a.n + 1])[0]')],
    [twice('[{ n: 0 }]', 'Object.assign(a, { n: a.n + 1 }).n')],
    [twice('[{ all: [] }]', 'a.all.push(1)')],
    [twice('[[]]', '[a].map((same) => same.push(1))')],
    [twice('[[1, 2].values()]', 'a.next().value')],
    [
      twice('[{ n: 0 }]', 'outer(a)'),
      'const outer = (a) => bump(a); function bump(a) { return ++a.n; }',
    ],
    [twice('[new Counter()]', 'a.get()'), 'class Counter { n = 0; get() { return ++this.n; } }'],
    [twice('[counter()]', 'a()'), 'function counter() { let n = 0; return () => ++n; }'],
    ['const m = {}; const a = yield* $([m, m]); return Object.is(a, m);'],
    ['const m = {}; return [m === (yield* $([m, m])), String(yield* $([[]].slice()))];'],
    ['let t = 0; const a = yield* $(((t = 1), [[], []].slice())); return String(a) + t;'],
  ])('is not given where $.once would change the answers: %s', (body, before = '') => {
    const wrapped = body.replaceAll('yield* $(', 'yield* $.once(() => ');
    expect(evaluate(list(wrapped, before))).not.toEqual(refused(list(body, before)));
  });

  it.each([
    'const a = yield* $(String(yield* $([1])).split("")); return a.at(0);',
    'const m = Array(); const a = yield* $(m.concat("1")); return a.at(m.length);',
  ])('is not given where the block would still not compile: %s', (body) => {
    expect(refused(list(body))).toEqual(['1']);
  });
});
