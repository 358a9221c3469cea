// What `promised` has beyond the rules that every dictionary keeps.
import {
  all,
  binder,
  do_,
  doFn,
  err,
  List,
  map2,
  ok,
  promised,
  Result,
  Task,
  traverse,
} from 'do-gen';
import * as E from 'fp-ts/lib/Either.js';
import * as nt from 'neverthrow';
import * as nt6 from 'neverthrow-6';
import { describe, expect, it } from 'vitest';
import { collect } from '../support/collect.js';
import { Either, Never, Never6Async, NeverAsync } from '../support/foreign.js';

const Async = promised(Result);
const tick = () => new Promise((resolve) => setTimeout(resolve));
const boom = new Error('boom');

const bodies = {
  'function*': (body) => body,
  'async function*': (body) =>
    async function* (...args) {
      await null;
      return yield* body(...args);
    },
};

describe.each([
  { name: 'Result', M: Async, type: Promise, good: ok, bad: err },
  { name: 'Either', M: promised(Either), type: Promise, good: E.right, bad: E.left },
  { name: 'neverthrow 8', M: NeverAsync, type: nt.ResultAsync, good: nt.ok, bad: nt.err },
  { name: 'neverthrow 6', M: Never6Async, type: nt6.ResultAsync, good: nt6.ok, bad: nt6.err },
])('over $name', ({ M, type, good, bad }) => {
  const $ = binder(M);
  const forms = [
    ['a value', (m) => m],
    ['a promise', async (m) => m],
    ['a thenable', (m) => ({ then: (resolve) => setTimeout(resolve, 0, m) })],
    ["the monad's own type", (m) => M.bind(m, M.pure)],
  ];

  describe.each(Object.entries(bodies))('a %s', (_, asBody) => {
    it.each(forms)('takes %s, and lets a failure out as it came', async (_, form) => {
      const failure = bad('no');
      const add = doFn(
        M,
        asBody(function* (m) {
          return (yield* $(form(good(1)))) + (yield* $(form(m)));
        }),
      );
      const sum = add(good(2));
      expect(sum).toBeInstanceOf(type);
      expect(await sum).toEqual(good(3));
      expect(await add(failure)).toBe(failure);
    });

    it('throws a rejection at its step', async () => {
      const block = do_(
        M,
        asBody(function* () {
          try {
            return yield* $(Promise.reject(boom));
          } catch (exception) {
            return yield* $(Promise.resolve(good(exception)));
          }
        }),
      );
      expect(await block).toEqual(good(boom));
    });

    it.each([
      [Task.pure(1), /got a Task\. A Task does nothing until it is run\. Write task\.run\(\)/],
      [Promise.resolve(Task.pure(1)), /got a Task/],
      [Promise.resolve(5), /got 5\. To wait for a plain promise, write await/],
    ])('names a wrong step, after cleanup: %#', async (step, message) => {
      const log = [];
      const block = do_(
        M,
        asBody(function* () {
          try {
            yield* $(step);
          } finally {
            log.push('closed');
          }
        }),
      );
      await expect(Promise.resolve(block)).rejects.toThrow(message);
      expect(log).toEqual(['closed']);
    });
  });

  it('ends only after await using and the steps of finally', async () => {
    const log = [];
    const failed = await do_(M, async function* () {
      await using _ = { [Symbol.asyncDispose]: () => tick().then(() => void log.push('disposed')) };
      try {
        yield* $(M.fail('no'));
      } finally {
        log.push(yield* $(tick().then(() => good('step'))));
      }
    });
    expect([failed, log]).toEqual([bad('no'), ['step', 'disposed']]);
  });

  // Vitest fails the run on an unhandled rejection.
  it('leaves no rejection unhandled where the toolkit stops early', async () => {
    const late = () => tick().then(() => bad('no'));
    const rejected = () => M.bind(good(1), () => Promise.reject(boom));
    expect(await all(M, [late(), rejected()])).toEqual(bad('no'));
    expect(await map2(M, late(), rejected(), Math.max)).toEqual(bad('no'));
    expect(await M.ap(late(), rejected())).toEqual(bad('no'));
    const afterSuccess = all(M, [tick().then(good), rejected()]);
    await expect(Promise.resolve(afterSuccess)).rejects.toBe(boom);
  });
});

it('starts at once, and rejects where an async function would', async () => {
  const log = [];
  const block = do_(Async, function* () {
    log.push(yield* ok('started'));
    throw boom;
  });
  expect(log).toEqual(['started']);
  await expect(block).rejects.toBe(boom);
});

it('asks a lazy thenable only once', async () => {
  let queries = 0;
  const query = { then: (resolve) => resolve(ok(++queries)) };
  expect(await all(Async, [query])).toEqual(ok([1]));
  expect(await traverse(Async, [1, 2], () => query)).toEqual(ok([2, 3]));
});

it("keeps no step's value", async () => {
  const { value } = await do_(Async, function* ($) {
    const pages = [];
    for (let n = 0; n < 50; n++) pages.push(new WeakRef(yield* $(Async.pure({ n }))));
    yield* $(collect().then(ok));
    return pages.filter((page) => page.deref()).length;
  });
  expect(value).toBeLessThanOrEqual(2);
});

it("ends in the failure when a bare helper's finally waits", async () => {
  function* helper($) {
    try {
      return yield* err('no');
    } finally {
      yield* $(Async.pure(1));
    }
  }
  const block = do_(Async, function* ($) {
    return (yield* helper($)).id;
  });
  expect(await block).toEqual(err('no'));
});

it("takes neverthrow's iterable values without $, and cleans up after them", async () => {
  const log = [];
  const half = doFn(Never, function* (n) {
    return n % 2 === 0 ? yield* nt.ok(n / 2) : yield* nt.err('odd');
  });
  const quarter = doFn(NeverAsync, async function* (pending) {
    try {
      return yield* half(yield* half(yield* pending));
    } finally {
      log.push(yield* nt.okAsync('closed'));
    }
  });
  expect(await quarter(nt.okAsync(8))).toEqual(nt.ok(2));
  expect(await quarter(nt.okAsync(6))).toEqual(nt.err('odd'));
  expect(await quarter(nt.errAsync('io'))).toEqual(nt.err('io'));
  expect(log).toEqual(['closed', 'closed', 'closed']);
});

it('names a base that it cannot take', () => {
  expect(() => promised(List)).toThrow(/List is not one\. Give it Option, Result/);
  expect(() => promised(Task)).toThrow(/Task is not one/);
  expect(() => promised(Result, (promise) => promise)).toThrow(/wrap needs a function/);
});

it('shows each settled step to a copy of the base', async () => {
  const seen = [];
  const Spy = promised({ ...Result, bind: (m, f) => (seen.push(m), m.flatMap(f)) });
  const sum = await do_(Spy, function* ($) {
    return (yield* ok(1)) + (yield* $(Promise.resolve(ok(2))));
  });
  expect([sum, seen]).toEqual([ok(3), [ok(1), ok(2)]]);
});

it('its ensure hands a rejection to recover, and closes afterwards', async () => {
  const log = [];
  const ensured = Async.ensure(
    () => Promise.reject(boom),
    () => void log.push('closed'),
    (exception) => (log.push(exception), ok('recovered')),
  );
  expect(await ensured).toEqual(ok('recovered'));
  expect(log).toEqual([boom, 'closed']);
});

it.each([Result, Task])(
  "tells a block of $name that got a promise through promised's $",
  async (M) => {
    const messageWith = async (step) => {
      try {
        await do_(M, function* () {
          yield* step;
        }).run();
      } catch (error) {
        return error.message;
      }
    };
    const promise = Promise.resolve(ok(1));
    const message = await messageWith(binder(promised(Result))(promise));
    expect(message).toContain('but got a Promise.');
    expect(message).toBe(await messageWith(binder(M)(promise)));
  },
);
