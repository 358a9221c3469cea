import { doFn, Lens, Monoid, none, ok, Option, Reader, readerT, Result } from 'do-gen';
import { Seq, some, State, Task, writer } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { reactive, readonly, ref } from 'vue';

describe.each([
  ['ref', (value) => ref(value).value],
  ['reactive', reactive],
  ['readonly', readonly],
])("behind Vue's %s", (_, proxy) => {
  it('programs run', async () => {
    const [App, Log] = [readerT(Task), writer(Monoid.sum)];
    expect(await proxy(Task.pure(1)).run()).toEqual(ok(1));
    expect(await proxy(Task.all([Task.try(async () => 1)])).run()).toEqual(ok([1]));
    expect(await proxy(App.ask()).run(2).run()).toEqual(ok(2));
    expect(proxy(State.modify((n) => n + 1)).run(1)).toEqual([undefined, 2]);
    expect(proxy(Reader.ask()).run(1)).toBe(1);
    expect(proxy(Log.tell(3)).run()).toEqual([undefined, 3]);
    expect([...proxy(Seq.take(Seq.range(0), 2))]).toEqual([0, 1]);
  });

  it('values are steps, and wholes of a lens', async () => {
    const sum = (M) =>
      doFn(M, function* (a, b) {
        return (yield* proxy(a)) + (yield* proxy(b));
      });
    expect(sum(Result)(ok(1), ok(2))).toEqual(ok(3));
    expect(sum(Option)(some(1), none)).toEqual(none);
    expect(await sum(Task)(Task.pure(1), ok(2)).run()).toEqual(ok(3));
    expect(Lens.prop()('a').set(proxy({ a: 1, b: 2 }), 3)).toEqual({ a: 3, b: 2 });
  });
});
