import { mkdtemp, open, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { do_, doFn, err, none, ok, some, Task } from 'do-gen';
import { describe, expect, it, onTestFinished } from 'vitest';

const sleep = (ms) => Task.try((signal) => delay(ms, undefined, { signal }));

describe('Task', () => {
  it('takes Task and Result steps in sync and async generators', async () => {
    const double = doFn(Task, async function* (n) {
      await delay(1);
      return (yield* ok(n)) + (yield Task.pure(n));
    });
    const task = do_(Task, function* () {
      const n = yield* double(yield* Task.try(async () => 2));
      return yield* err(n);
    });
    expect(await task.run()).toStrictEqual(err(4));
    expect(task).not.toHaveProperty('then');
  });

  it.each([
    ['map', (t) => t.map((n) => n + 1), ok(3), err('e')],
    ['flatMap', (t) => t.flatMap(err), err(2), err('e')],
    ['mapErr', (t) => t.mapErr((e) => e + '!'), ok(2), err('e!')],
    ['orElse', (t) => t.orElse(Task.pure), ok(2), ok('e')],
    ['swap', (t) => t.swap(), err(2), ok('e')],
  ])('%s', async (_, use, onOk, onErr) => {
    expect(await use(Task.fromResult(ok(2))).run()).toStrictEqual(onOk);
    expect(await use(Task.fromResult(err('e'))).run()).toStrictEqual(onErr);
  });

  it('turns a rejection or a throw into a failure only in Task.try', async () => {
    const boom = () => {
      throw 'boom';
    };
    expect(await Task.try(boom).run()).toEqual(err('boom'));
    expect(
      await Task.try(
        async () => boom(),
        (e) => [e],
      ).run(),
    ).toEqual(err(['boom']));
    await expect(Task.pure(1).map(boom).orElse(ok).run()).rejects.toBe('boom');
    await expect(Task.try(() => Promise.reject(), boom).run()).rejects.toBe('boom');
    const rejecting = do_(Task, async function* () {
      await Promise.reject('boom');
    });
    await expect(rejecting.run()).rejects.toBe('boom');
  });

  it('cleans up an async generator, with steps and awaits', async () => {
    const log = [];
    const task = do_(Task, async function* () {
      await using _ = { [Symbol.asyncDispose]: async () => log.push(await delay(1, 'disposed')) };
      try {
        yield* Task.fail('stop');
      } catch {
        log.push('catch');
      } finally {
        yield* sleep(1);
        log.push('finally');
      }
    });
    expect(await task.run()).toEqual(err('stop'));
    expect(log).toEqual(['finally', 'disposed']);
  });

  it.each([[() => 'success'], [(user) => user.name.length]])(
    'keeps the failure when a bare helper resumes its caller: %s',
    async (use) => {
      function* helper() {
        try {
          yield* Task.fail('stop');
        } finally {
          yield* sleep(1);
        }
      }
      const task = do_(Task, function* () {
        return use(yield* helper());
      });
      expect(await task.run()).toEqual(err('stop'));
    },
  );

  it('closes a real file when a later step fails', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'do-gen-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await writeFile(join(folder, 'index'), 'missing');
    let file;
    const task = do_(Task, function* () {
      file = yield* Task.try(() => open(join(folder, 'index')));
      try {
        const name = yield* Task.try(() => file.readFile('utf8'));
        return yield* Task.try(
          () => readFile(join(folder, name)),
          (e) => e.code,
        );
      } finally {
        yield* Task.try(() => file.close());
      }
    });
    expect(await task.run()).toEqual(err('ENOENT'));
    expect(file.fd).toBe(-1);
  });

  it('names a promise in place of an operation, and a signal in place of options', async () => {
    expect(() => Task.try(Promise.resolve())).toThrow(/needs a function, but got a Promise/);
    await expect(Task.pure(1).run(new AbortController().signal)).rejects.toThrow(
      'task.run({ signal: ',
    );
  });
});

it('tap and tapErr look, and pass on', async () => {
  const seen = [];
  const look = (x) => seen.push(x) && err('ignored');
  for (const result of [ok(1), err(2)]) {
    expect(result.tap(look).tapErr(look)).toBe(result);
    expect(await Task.fromResult(result).tap(look).tapErr(look).run()).toEqual(result);
  }
  expect([some(3).tap(look), none.tap(look)]).toEqual([some(3), none]);
  expect(seen).toEqual([1, 1, 2, 2, 3]);
});

it('a synchronous helper takes steps after an await', async () => {
  function* helper() {
    return (yield* ok(1)) + (yield* Task.pure(2));
  }
  const task = do_(Task, async function* () {
    await null;
    return yield* helper();
  });
  expect(await task.run()).toEqual(ok(3));
});
