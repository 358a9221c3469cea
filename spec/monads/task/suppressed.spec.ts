import { do_, ok, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { never, throwing } from '../../support/tasks.js';

describe('an exception that replaces another carries it', () => {
  const thrownBy = (task, options?) => task.run(options).catch((exception) => exception);
  const errors = (...names) => names.map((name) => new Error(name));
  const releasing = (use, exception) =>
    Task.bracket(
      ok(),
      () => use,
      () => throwing(exception),
    );

  it('in bracket, through blocks', async () => {
    const [use, inner, outer] = errors('use', 'inner', 'outer');
    const block = do_(Task, function* () {
      yield* releasing(throwing(use), inner);
    });
    expect(await thrownBy(releasing(block, outer))).toBe(outer);
    expect([outer.suppressed, inner.suppressed]).toEqual([inner, use]);
  });

  it("in a group, for the siblings' releases and for what rejected at the same time", async () => {
    const [first, twin, second, third] = errors('first', 'twin', 'second', 'third');
    const tasks = [
      throwing(first),
      throwing(twin),
      releasing(never, second),
      releasing(never, third),
    ];
    expect(await thrownBy(Task.all(tasks))).toBe(first);
    expect(first.suppressed.errors).toEqual([twin, second, third]);
  });

  it('after an abort', async () => {
    const [inner, outer] = errors('inner', 'outer');
    const task = releasing(releasing(never, inner), outer);
    expect(await thrownBy(task, { signal: AbortSignal.timeout(1) })).toBe(outer);
    expect(outer.suppressed).toBe(inner);
  });

  it('only for the latest time it was thrown, and never if it is frozen', async () => {
    const [dead, frozen] = [new Error('dead'), Object.freeze(new Error('frozen'))];
    for (const name of ['a', 'b']) await thrownBy(releasing(throwing(name), dead));
    expect(dead.suppressed).toBe('b');
    expect(await thrownBy(releasing(throwing('a'), frozen))).toBe(frozen);
  });
});
