// The rules of a block that hold alike in every shipped dictionary, on and off its fast path.
// `spec/compiler/block-rules.spec.ts` compiles this text, so each body stands inside its `do_(M, …)`.
import { do_, doFn, none, ok } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { copied, outcome, shipped } from '../support/subjects.js';

// Leaves out what does not apply to a monad, where `runIf` would count it as skipped.
const only = (applies, define) => (applies ? define : () => {});

describe.each([...shipped, ...copied])('$name', (subject) => {
  const { M } = subject;
  const run = (make) => outcome(subject, make);
  const value = (m) => outcome(subject, () => m);
  const boom = new Error('boom');

  it('wraps what is returned, even a value of the monad', async () => {
    const inner = M.pure(1);
    const wrapped = await run(() =>
      do_(M, function* () {
        return inner;
      }),
    );
    expect(wrapped).toEqual(await value(M.pure(inner)));
  });

  it('shows every step to a replaced bind', async () => {
    const seen = [];
    const spy = { ...M, bind: (m, f) => (seen.push(m), M.bind(m, f)) };
    const steps = Array.from({ length: 100 }, (_, i) => M.pure(i));
    await outcome(subject, () =>
      do_(spy, function* ($) {
        for (const step of steps) yield* $(step);
      }),
    );
    expect(seen).toHaveLength(100);
    seen.forEach((step, i) => expect(step).toBe(steps[i]));
  });

  it('forwards this and arguments through doFn, and keeps the name', async () => {
    const made = doFn(M, function* add(a, b) {
      return this.base + a + (yield M.pure(b));
    });
    expect(await value(made.call({ base: 1 }, 2, 3))).toEqual(await value(M.pure(6)));
    expect([made.name, made.length]).toEqual(['add', 2]);
  });

  it('takes the same $ step twice', async () => {
    const twice = await run(() =>
      do_(M, function* ($) {
        const step = $(M.pure(2));
        return (yield* step) + (yield* step);
      }),
    );
    expect(twice).toEqual(await value(M.pure(4)));
  });

  it('takes a hand-written iterator', async () => {
    let turn = 0;
    const next = (value) => (turn++ ? { done: true, value } : { done: false, value: M.pure(5) });
    expect(await run(() => do_(M, () => ({ next })))).toEqual(await value(M.pure(5)));
  });

  it('lets an exception out unchanged, after cleanup', async () => {
    const log = [];
    const { threw } = await run(() =>
      do_(M, function* ($) {
        using _ = { [Symbol.dispose]: () => log.push('disposed') };
        yield* $(M.pure(1));
        throw boom;
      }),
    );
    expect(threw).toBe(boom);
    expect(log).toEqual(['disposed']);
  });

  it.each([0, 50])("lets catch see a nested block's exception after %i steps", async (steps) => {
    const caught = await run(() =>
      do_(M, function* ($) {
        for (let i = 0; i < steps; i++) yield* $(M.pure(i));
        try {
          yield* $(
            do_(M, function* ($) {
              yield* $(M.pure(1));
              throw boom;
            }),
          );
        } catch (exception) {
          return yield* $(M.pure(exception.message));
        }
      }),
    );
    expect(caught).toEqual(await value(M.pure('boom')));
  });

  it(
    'starts a block that never branches once, and takes a million steps',
    { tags: 'slow' },
    async () => {
      let starts = 0;
      const sum = await run(() =>
        do_(M, function* ($) {
          starts++;
          let total = 0;
          for (let i = 0; i < 1_000_000; i++) total += yield* $(M.pure(1));
          return total;
        }),
      );
      expect(sum).toEqual(await value(M.pure(1_000_000)));
      expect(starts).toBe(1);
    },
  );

  only(M.fail, describe)('a failure', () => {
    it.each([0, 50])('stops the block after %i steps, unseen by catch', async (steps) => {
      const log = [];
      const failed = await run(() =>
        do_(M, function* ($) {
          using _ = { [Symbol.dispose]: () => log.push('using') };
          try {
            for (let i = 0; i < steps; i++) yield* $(M.pure(i));
            yield* $(M.fail('stop'));
            log.push('later');
          } catch {
            log.push('catch');
          } finally {
            log.push('finally');
          }
        }),
      );
      expect(failed).toEqual(await value(M.fail('stop')));
      expect(log).toEqual(['finally', 'using']);
    });

    it('is not undone by a return in finally', async () => {
      const failed = await run(() =>
        do_(M, function* ($) {
          try {
            yield* $(M.fail('stop'));
          } finally {
            return 'success';
          }
        }),
      );
      expect(failed).toEqual(await value(M.fail('stop')));
    });

    it('gives way to an exception from finally', async () => {
      const { threw } = await run(() =>
        do_(M, function* ($) {
          try {
            yield* $(M.fail('stop'));
          } finally {
            throw boom;
          }
        }),
      );
      expect(threw).toBe(boom);
    });

    it(subject.steps ? 'lets finally take steps' : 'refuses a step in finally', async () => {
      const log = [];
      const closed = await run(() =>
        do_(M, function* ($) {
          try {
            try {
              yield* $(M.fail('first'));
            } finally {
              log.push(yield* $(M.pure('step')));
              yield* $(M.fail('second'));
              log.push('later');
            }
          } finally {
            log.push('outer');
          }
        }),
      );
      if (subject.steps) {
        expect(closed).toEqual(await value(M.fail('second')));
        expect(log).toEqual(['step', 'outer']);
      } else {
        expect(closed.threw).toBeInstanceOf(TypeError);
        expect(closed.threw.message).toMatch(/took a step in finally/);
        expect(log).toEqual(['outer']);
      }
    });
  });

  only(subject.lazy, it)('runs nothing when built, and afresh each time', async () => {
    let starts = 0;
    const m = do_(M, function* ($) {
      starts++;
      return yield* $(subject.effect(2));
    });
    expect(starts).toBe(0);
    const [first, second] = await Promise.all([value(m), value(m)]);
    expect(first).toEqual(second);
    expect(starts).toBe(2);
  });

  only(subject.lazy && !subject.limitsNesting, it)(
    'takes 100,000 nested blocks',
    { tags: 'slow' },
    async () => {
      const depth = (n) =>
        do_(M, function* ($) {
          return n === 0 ? 0 : 1 + (yield* $(depth(n - 1)));
        });
      expect(await value(depth(100_000))).toEqual(await value(M.pure(100_000)));
    },
  );

  only(M.is, describe)('a wrong step', () => {
    const takesPromises = M.name.includes('promised');
    const foreign = /option/i.test(M.name) ? ok(1) : none;
    it.each([
      [
        'another monad',
        foreign,
        /got (a Result|an Option)\. .*(\.match|option\.toResult|result\.toOption|M\.lift|fromResult|Convert it)/,
      ],
      ['a plain value', 5, /got 5\. .*pure/],
      ['nothing', undefined, /got undefined\./],
      ...(takesPromises ? [] : [['a Promise', Promise.resolve(1), /got a Promise\. .*Task\.try/]]),
      [
        'a plain shape',
        { ok: true, some: true, value: 1 },
        /got \{"ok":true,"some":true,"value":1\}\./,
      ],
    ])('names %s, after closing the block', async (_, step, message) => {
      const log = [];
      const { threw } = await run(() =>
        do_(M, function* checkout($) {
          try {
            yield* $(step);
          } catch {
            log.push('catch');
          } finally {
            log.push('finally');
          }
        }),
      );
      expect(threw).toBeInstanceOf(TypeError);
      expect(threw.message).toContain(`block "checkout" expected a step of ${M.name}`);
      expect(threw.message).toMatch(message);
      expect(log).toEqual(['finally']);
    });

    it.each([[[1, 2]], [['a', 'b']]])('names yield* %j without $', async (array) => {
      const { threw } = await run(() =>
        do_(M, function* () {
          yield* array;
        }),
      );
      expect(threw.message).toContain(/^promised/.test(M.name) ? 'with pure' : 'yield* $(array)');
    });
  });

  it.each([[() => 5], [() => ok(5)], [() => undefined], [async () => 5]])(
    'names a body that returns no iterator: %s',
    async (body) => {
      const { threw } = await run(() => do_(M, body));
      expect(threw).toBeInstanceOf(TypeError);
      expect(threw.message).toMatch(/is not a generator.*function\*/);
    },
  );

  only(!subject.async, it)('names an async generator', async () => {
    const { threw } = await run(() => do_(M, async function* () {}));
    expect(threw.message).toMatch(/is an async function\*.*a block of Task/);
  });
});
