import { isDeepStrictEqual } from 'node:util';
import { done, List, loop, State, Task } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bare, outcome, shipped } from '../support/subjects.js';

describe('lawful dictionaries', () => {
  const optionsFor = (subject) => ({
    value: (payload) =>
      fc.oneof(
        payload.map(Math.abs).map(subject.effect),
        payload.map(Math.abs).map(subject.choice),
      ),
    equals: async (a, b) =>
      isDeepStrictEqual(await outcome(subject, () => a), await outcome(subject, () => b)),
    numRuns: 30,
  });

  it.each([...shipped, ...bare])('$name passes', (subject) =>
    expect(checkLaws(subject.M, optionsFor(subject))).resolves.toBeUndefined(),
  );
});

describe('broken dictionaries', () => {
  const arrays = { value: (a) => fc.array(a, { maxLength: 3 }), equals: isDeepStrictEqual };
  const reversed =
    (f) =>
    (...args) =>
      f(...args).toReversed();
  const recursive = (seed, step) =>
    List.bind(step(seed), (next) => (next.done ? [next.value] : recursive(next.value, step)));
  const flipped = (mf, m) => m.flatMap((a) => mf.map((f) => f(a)));

  it.each([
    ['monad left identity', { pure: (a) => [a, a] }],
    ['monad right identity', { bind: (m, f) => m.slice(0, 1).flatMap(f) }],
    ['monad associativity', { bind: reversed(List.bind) }],
    ['functor identity', { map: reversed(List.map) }],
    ['functor composition', { map: (m, f) => m.slice(1).map(f) }],
    ['applicative identity', { ap: reversed(List.ap) }],
    ['applicative homomorphism', { ap: (_, m) => m }],
    ['applicative interchange', { ap: (mf, m) => List.ap(mf.slice(0, 1), m) }],
    ['applicative composition', { ap: (mf, m) => List.ap(mf, m.slice(1)) }],
    ['map agrees with bind', { map: (m) => m }],
    ['ap agrees with bind', { ap: flipped }],
    ['flatten agrees with bind', { flatten: (mm) => mm[0] ?? [] }],
    [
      'a block equals its binds',
      { bind: (m, f) => m.flatMap(f), ensure: reversed((run) => run()) },
    ],
    ['bind passes on the very object', { pure: (a) => [].concat(a) }],
    [
      "a block's objects belong together",
      { bind: (m, f) => m.flatMap(f), ensure: (run) => structuredClone(run()).toReversed() },
    ],
    ['is accepts its own values', { is: (m) => m.length > 0 }],
    ['fail stops bind', { fail: (e) => [e] }],
    ['alt associativity', { alt: (m, n) => [...m.toReversed(), ...n()] }],
    ['alt skips a failure', { alt: (m) => m }],
    ['alt keeps a success', { alt: (_, n) => n() }],
    ['tailRec agrees with bind', { tailRec: reversed(List.tailRec) }],
    ['tailRec is stack-safe', { tailRec: recursive }],
    ['defer changes nothing', { defer: () => [] }],
    ['defer waits for each run', { defer: (make) => make() }],
    ['ensure changes nothing', { ensure: (run) => run().slice(1) }],
    ['ensure closes every block', { bind: (m, f) => m.flatMap(f), ensure: (run) => run() }],
  ])('is caught by "%s"', (law, fault) => {
    expect(() => checkLaws({ ...List, ...fault }, arrays)).toThrow(`- ${law} (seed`);
  });

  it('shows a shrunk counterexample, and only the broken laws', () => {
    expect(checkLaws(List, arrays)).toBeUndefined();
    expect(() => checkLaws({ ...List, alt: (m) => m }, arrays)).toThrow(
      /^do-gen: List breaks these laws:\n- alt skips a failure \(seed \d+\)\n {2}counterexample: a = 0, m = \[0\]\n[^\n]*$/,
    );
  });

  it('rejects when equals is asynchronous', async () => {
    const checking = checkLaws(
      {
        ...Task,
        tailRec: (seed, step) => step(seed).map((next) => (next.done ? done : loop)(next.value)),
      },
      {
        value: (a) => a.map(Task.pure),
        equals: async (a, b) => isDeepStrictEqual(await a.run(), await b.run()),
      },
    );
    await expect(checking).rejects.toThrow('tailRec agrees with bind');
  });

  it('names options that cannot work', () => {
    expect(() => checkLaws(State, {})).toThrow(/options with value and equals/);
    expect(() => checkLaws(List, { ...arrays, equals: () => {} })).toThrow(
      /a boolean, but it gave undefined/,
    );
  });
});
