/** @module-tag slow */
import { err, none, ok, Parser, some } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { authored, compile, evaluate } from './compile.js';
import { followOnceAdvice } from './follow-once-advice.js';
import {
  anyBodies,
  exitBodies,
  listBodies,
  objectSearches,
  scopedBodies,
  unguardedBodies,
} from './sources.js';

const numRuns = Math.max(1000, fc.readConfigureGlobal().numRuns);

// The engine words its own errors after the source text, which compiling changes.
function show(value) {
  if (value instanceof Error)
    return value.message.startsWith('do-gen') ? value.message : value.name;
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value !== 'object' || value === null) return value;
  return Object.entries(value).map(([key, inner]) => [key, show(inner)]);
}

/** What a module's function comes to, and every side effect in order. */
function observe(source, succeed, fail, run = (m) => m) {
  const log = [];
  const note = (...values) => (
    log.push(show(values)),
    typeof values[0] === 'object' ? 1 : values[0]
  );
  const step = (n) => (note('step', n), n === 6 || n === 8 ? fail(n) : succeed(Number(n) + 1 || 0));
  const methods = {
    call(...args) {
      return note(args.length, this === globals.box, args);
    },
  };
  let turns = 0;
  const globals = {
    note,
    step,
    wrong: fail === err ? some(1) : ok(1),
    later: [],
    fuel: () => turns++ < 6,
    boom: (n) => (n === 2 ? JSON.parse('{') : n),
    tag: (_, ...values) => note(...values),
    loud: { toString: () => note('toString') },
    box: new Proxy(
      { a: 1 },
      {
        get: (target, key) => (note('get', key), methods[key] ?? target[key]),
        set: (target, key, value) => (note('set', key, value), Reflect.set(target, key, value)),
      },
    ),
    Thing: class {
      constructor(a, b) {
        this.sum = note(a, b);
      }
    },
    *items(n) {
      try {
        yield note(n);
        yield undefined;
      } finally {
        note('items closed');
      }
    },
    *helper(n) {
      try {
        return yield* step(n);
      } finally {
        yield* step(n === 5 ? 8 : 0);
        if (n === 8) throw 'from the helper';
      }
    },
  };
  let outcome;
  try {
    outcome = { gave: show(run(evaluate(source, globals).call({ own: 1 }, 2))) };
  } catch (threw) {
    outcome = { threw: show(threw) };
  }
  return { outcome, log, later: globals.later.map((read) => read()) };
}

describe('compiled and uncompiled blocks agree', () => {
  it.each([
    ['Result', ok, err],
    ['Option', some, () => none],
  ])('%s: result, exceptions and the order of side effects', (monad, succeed, fail) => {
    const endings = new Set();
    fc.assert(
      fc.property(exitBodies, fc.boolean(), (body, inline) => {
        const statements = body.replaceAll('monad', monad);
        const source = `import { binder, do_, doFn, ${monad} } from 'do-gen';
          const $ = binder(${monad});
          export default ${inline ? `(x) => do_(${monad}, function* ($) { ${statements} })` : `doFn(${monad}, function* (x) { ${statements} })`};`;
        const { code, skipped } = compile(source);
        fc.pre(!skipped[0]?.reason.startsWith('its cleanup could undo a failure'));
        expect(skipped).toEqual([]);
        expect(authored(code)).not.toMatch(/yield\b|function\*/);
        const expected = observe(source, succeed, fail);
        expect(observe(code, succeed, fail)).toEqual(expected);
        endings.add(
          expected.outcome.gave?.[0][1] ??
            (`${expected.outcome.threw}`.startsWith('do-gen') ? 'mistake' : 'exception'),
        );
      }),
      { numRuns },
    );
    expect(endings).toEqual(new Set([true, false, 'mistake', 'exception']));
  });

  it('Result: whatever is compiled of any block', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(anyBodies, (body) => {
        const source = `import { binder, do_, doFn, Result } from 'do-gen';
          const $ = binder(Result);
          function* named(x) { ${body.replaceAll('monad', 'Result')} }
          export default doFn(Result, named);`;
        const { code, skipped } = compile(source);
        expect(observe(code, ok, err)).toEqual(observe(source, ok, err));
        for (const { reason } of skipped)
          expect(reason).toMatch(/^(a step (is inside|follows)|its cleanup could undo)/);
        verdicts.add(skipped.length > 0);
      }),
      { numRuns: numRuns / 2 },
    );
    expect(verdicts).toEqual(new Set([true, false]));
  });

  it('Parser: result, failure, exceptions and the order of side effects', () => {
    const succeed = (n) => Parser.regex(/./).map(() => n);
    const twice = (m) =>
      [0, 1].map(() =>
        m.flatMap((a) => Parser.regex(/.*/).map((rest) => [a, rest])).run('abcdefgh'),
      );
    fc.assert(
      fc.property(unguardedBodies, (body) => {
        const statements = body
          .replaceAll('monad', 'Parser')
          .replaceAll('arguments.length', 'first');
        const source = `import { binder, do_, doFn, Parser } from 'do-gen';
          const $ = binder(Parser);
          export default doFn(Parser, function* rule(first) { let x = first; ${statements} });`;
        const { code, skipped } = compile(source);
        expect(skipped).toEqual([]);
        expect(observe(code, succeed, Parser.fail, twice)).toEqual(
          observe(source, succeed, Parser.fail, twice),
        );
      }),
      { numRuns: numRuns / 2 },
    );
  });

  it('List: result and exceptions', () => {
    fc.assert(
      fc.property(listBodies, ({ body, safe }) => {
        const source = `import { binder, doFn, guard, List, none } from 'do-gen';
          const $ = binder(List);
          export default doFn(List, function* (n) { ${body} });`;
        const { code, changed } = compile(source);
        expect(changed).toBe(safe);
        expect(observe(code).outcome).toEqual(observe(source).outcome);
      }),
      { numRuns },
    );
  });

  /** The answers of a module that is given new objects to search. */
  function answersOf(source) {
    function make(k) {
      const p = { k: k + 1, n: 0 };
      return { k, n: 0, p: Object.assign(p, { p }) };
    }
    const wrap = (p) => [0, 1].map((k) => ({ k, n: 0, p }));
    return evaluate(source, {
      make,
      wrap,
      twins: (k) => wrap(make(k)),
      old: make(1),
      olds: [make(2), make(3)],
      size: ({ k, n }) => k + 100 * n,
      bump: (object) => ++object.n,
    });
  }

  it('List: on objects that $ and $.once give, also after the advice to write $.once', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(objectSearches, (body) => {
        const source = `import { binder, doFn, guard, List } from 'do-gen';
          const $ = binder(List);
          const inner = doFn(List, function* (k) { return yield* $([make(k), make(k + 1)]); });
          export default doFn(List, function* () { ${body} })();`;
        const { code, skipped } = compile(source);
        const expected = answersOf(source);
        expect(answersOf(code)).toEqual(expected);
        const followed = followOnceAdvice(source, skipped[0]?.reason);
        verdicts.add(skipped.length === 0 ? 'compiled' : followed === source ? 'left' : 'advised');
        if (followed === source) return;

        const after = compile(followed);
        expect(after.skipped).toEqual([]);
        // A call of `bump` breaks the condition that the advice states.
        if (!body.includes('bump'))
          expect([answersOf(followed), answersOf(after.code)]).toEqual([expected, expected]);
      }),
      { numRuns },
    );
    expect(verdicts).toEqual(new Set(['compiled', 'left', 'advised']));
  });
});

describe('lifted and unlifted blocks agree', () => {
  it('on the result, exceptions and the order of side effects', () => {
    fc.assert(
      fc.property(anyBodies, (body) => {
        const statements = body.replaceAll('monad', 'M').replaceAll('arguments.length', 'first');
        const source = `import { do_, Result } from 'do-gen';
          const M = { ...Result };
          export default function (first) {
            return do_(M, function* ($) { let x = first; ${statements} }.bind(this)); }`;
        const { code } = compile(source);
        expect(code).toContain('~lifted');
        expect(observe(code, ok, err)).toEqual(observe(source, ok, err));
      }),
      { numRuns: numRuns / 2 },
    );
  });

  /** Calls a module's function twice, and then runs all that it kept. */
  function observeKept(source) {
    const [kept, log] = [[], []];
    const attempt = (work) => {
      try {
        const value = work();
        log.push(value?.run ? String(value) : JSON.stringify(value));
        if (value?.run || typeof value === 'function') kept.push(value);
      } catch (threw) {
        log.push(threw?.name ?? threw);
      }
    };
    const run = evaluate(source, { keep: (value) => void kept.push(value) });
    for (const n of [1, 2]) attempt(() => run.call({ own: n }, n, 10 * n, 20 * n));
    for (let index = 0; index < kept.length && index < 100; index++) {
      const value = kept[index];
      attempt(() => (value?.run ? value.run(7)[0] : typeof value === 'function' ? value() : value));
    }
    return log;
  }

  it('on what their variables hold, whenever those are declared or assigned', () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(scopedBodies, (body) => {
        const source = `import { do_, ok, Result, State } from 'do-gen';
          let f = 0;
          export default function (n, a, b) { const c = n + 100; ${body} }`;
        const { code, skipped } = compile(source);
        expect(observeKept(code)).toEqual(observeKept(source));
        for (const { reason } of skipped)
          verdicts.add(/assigned|initialised|closure|could not/.exec(reason)?.[0] ?? reason);
        if (code.includes('~lifted')) verdicts.add('lifted');
      }),
      { numRuns },
    );
    expect(verdicts).toEqual(new Set(['assigned', 'initialised', 'closure', 'lifted']));
  });
});
