import { do_, err, List, ok, readerT, Result } from 'do-gen';
import { Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { never } from '../support/tasks.js';

const App = readerT(Task);

describe('readerT(Task)', () => {
  const run = (m) => m.run(2).run();

  it('takes a Task or a Result as a step', async () => {
    const m = do_(App, function* () {
      return yield* err(
        (yield* Task.promise(async () => 1)) + (yield* ok(10)) + (yield* App.ask()),
      );
    });
    expect(await run(m)).toEqual(err(13));
    expect(await run(App.ask().flatMap(ok))).toEqual(ok(2));
  });

  it('recovers, in the environment', async () => {
    const failing = App.ask().flatMap(Task.fail);
    expect(await run(failing.orElse((e) => App.asks((env) => e + env)))).toEqual(ok(4));
    expect(await run(failing.orElse(ok))).toEqual(ok(2));
    expect(await run(failing.mapErr(String))).toEqual(err('2'));
    expect(readerT(Result).fail(1).orElse(ok).run()).toEqual(ok(1));
    expect(() => readerT(List).fail().orElse(ok).run()).toThrow(/a base of Task or Result/);
  });

  it("applies Task's operations", async () => {
    const stuck = App.lift(never);
    const late = stuck.mapBase((task) => Task.timeout(task, 1, () => 'late'));
    const raced = App.withRun((run) => Task.race([run(stuck), run(App.ask())]));
    expect([await run(late), await run(raced)]).toEqual([err('late'), ok(2)]);
  });

  it('recovers 20,000 times in a recursion', async () => {
    const again = (n) => (n === 0 ? App.ask() : App.fail(n).orElse(() => again(n - 1)));
    expect(await run(again(20_000))).toEqual(ok(2));
  });
});
