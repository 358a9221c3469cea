// Vitest fails the run on any unhandled rejection, which covers that promise here too.
import { getEventListeners } from 'node:events';
import { setImmediate as tick } from 'node:timers/promises';
import { do_, doFn, err, none, ok, Task } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

describe('Task.all', () => {
  it('keeps order and its limit, and cleans up whatever the race', () =>
    fc.assert(
      fc.asyncProperty(
        fc.scheduler(),
        fc.array(fc.constantFrom('ok', 'ok', 'ok', 'fail', 'throw'), { maxLength: 6 }),
        fc.constantFrom(1, 2, 3, Infinity),
        fc.boolean(),
        async (scheduler, endings, concurrency, aborting) => {
          const pause = Task.try(() => scheduler.schedule(Promise.resolve()));
          const faults = [];
          let open = 0;
          let most = 0;
          const job = doFn(Task, function* (ending, index) {
            most = Math.max(most, ++open);
            try {
              yield* pause;
              if (ending !== 'ok') faults.push({ ending, index });
              if (ending === 'throw') throw index;
              return ending === 'ok' ? index : yield* err(index);
            } finally {
              yield* Task.uninterruptible(pause);
              open--;
            }
          });
          const controller = new AbortController();
          let settled;
          if (aborting) {
            scheduler.schedule(Promise.resolve()).then(() => settled ?? controller.abort('reason'));
          }
          Task.all(
            endings.map((ending, index) => job(ending, index)),
            { concurrency },
          )
            .run(controller)
            .then(
              (result) => (settled = { result, open }),
              (threw) => (settled = { threw, open }),
            );
          for (await tick(); scheduler.count() > 0; await tick()) await scheduler.waitNext(1);

          expect(settled.open).toBe(0);
          expect(most).toBeLessThanOrEqual(concurrency);
          expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
          if (faults.some(({ ending }) => ending === 'throw')) {
            expect(faults).toContainEqual({ ending: 'throw', index: settled.threw });
          } else if (controller.signal.aborted) expect(settled.threw).toBe('reason');
          else if (faults.length > 0) {
            expect(faults).toContainEqual({ ending: 'fail', index: settled.result.error });
          } else {
            expect(settled.result).toEqual(ok([...endings.keys()]));
            expect(most).toBe(Math.min(concurrency, endings.length));
          }
        },
      ),
      { numRuns: 400 },
    ));

  it('gives the first failure, signals the rest, and starts no more', async () => {
    const log = [];
    const hanging = do_(Task, function* () {
      try {
        yield* Task.try(
          (signal) => new Promise((_, no) => (signal.onabort = () => no(log.push('signalled')))),
        );
      } finally {
        yield* Task.try(() => tick());
        log.push('cleaned');
        yield* err('from cleanup');
      }
    });
    const tasks = [
      hanging,
      Task.try(() => Promise.reject('first')),
      Task.try(() => log.push('started')),
    ];
    expect(await Task.all(tasks, { concurrency: 2 }).run()).toEqual(err('first'));
    expect(log).toEqual(['signalled', 'cleaned']);
  });

  it('takes none, 100,000, and 20,000 levels', { tags: 'slow' }, async () => {
    const many = Array.from({ length: 100_000 }, (_, i) => ok(i));
    const deep = doFn(Task, function* (n) {
      return n === 0 ? 0 : 1 + (yield* Task.all([deep(n - 1)]))[0];
    });
    expect(await Task.all([]).run()).toEqual(ok([]));
    expect((await Task.all(many, { concurrency: 1 }).run()).value).toHaveLength(100_000);
    expect(await deep(20_000).run()).toEqual(ok(20_000));
  });

  it('names bad arguments', () => {
    expect(() => Task.all([none])).toThrow(/expected a step of Task, but got an Option/);
    expect(() => Task.all(Promise.resolve([]))).toThrow(/needs an array or a plain object/);
    expect(() => Task.all(Task.pure(1))).toThrow(/collection of items, but got a Task/);
    for (const concurrency of [0, 1.5, NaN]) {
      expect(() => Task.all([], { concurrency })).toThrow(/concurrency above 0/);
    }
  });
});
