// Mistakes in how a block or a dictionary is written.
import { binder, do_, doFn, err, List, ok, promised, Result, Seq, shortCircuit } from 'do-gen';
import { Option, resultT, some, State, Task } from 'do-gen';
import { mend, misuse, take } from './support.js';

const Scoped = resultT(State);
const leave = Scoped.lift(State.modify((depth) => depth - 1));

const takeOnce = () =>
  do_(List, function* ($) {
    return yield* $.once(() => [1, 2]);
  });

function* one() {
  return yield* ok(1);
}
async function* checkout() {
  return yield* ok(await 1);
}
const once = { name: 'Once', pure: List.pure, bind: List.bind };
const thunks = {
  name: 'Thunk',
  branches: false,
  pure: (value) => () => value,
  bind: (m, f) => () => f(m())(),
};
const runTwice = (thunk) => [thunk(), thunk()];
const boxes = {
  pure: (value) => ({ value }),
  succeeded: (box) => 'value' in box,
  unwrap: (box) => box.value,
};
const answers = (M) =>
  do_(M, function* ($) {
    return yield $([1, 2]);
  });

function* attempt() {
  try {
    yield* err('down');
  } finally {
    throw new Error('cleanup');
  }
}
function* load() {
  try {
    yield* err('down');
  } finally {
    yield* Task.sleep(1);
  }
}
/** Reads a field of what `helper` gives, and throws what that throws. */
async function readField(helper) {
  let caught;
  const result = await do_(Task, function* () {
    try {
      return (yield* helper()).id;
    } catch (error) {
      caught = error;
    }
  }).run();
  if (caught) throw caught;
  return result;
}

export const blocks = [
  misuse(
    () => do_(undefined, one),
    mend('do_(Result, …)', () => do_(Result, one), ok(1)),
  ),
  misuse(
    () => binder({}),
    mend(
      'binder(Result',
      () =>
        doFn(Result, function* () {
          return yield* binder(Result)(ok(1));
        })(),
      ok(1),
    ),
  ),
  misuse(
    () => do_(Result, one()),
    mend('do_(M, function* () { … })', () => do_(Result, one), ok(1)),
  ),
  misuse(
    () => do_(Result, () => ok(1)),
    mend('function* () { … }', () => do_(Result, one), ok(1)),
  ),
  misuse(
    () => do_(Result, checkout),
    mend('Leave out async', () => do_(Result, one), ok(1)),
    mend('a block of Task', () => do_(Task, checkout).run(), ok(1)),
    mend('promised(M)', () => do_(promised(Result), checkout), ok(1)),
  ),
  misuse(
    () => take({ ...once, branches: false }, [1, 2]),
    mend('Remove that line', () => take(once, [1, 2]), [1, 2]),
  ),
  misuse(
    () => runTwice(take(thunks, () => 1)),
    mend(
      'add defer',
      () => runTwice(take({ ...thunks, defer: (make) => () => make()() }, () => 1)),
      [1, 1],
    ),
  ),
  ...[List, Seq].map((M) =>
    misuse(
      () => [...answers(M)],
      mend('yield* $(m), with its star', () => [...take(M, [1, 2])], [1, 2]),
    ),
  ),
  misuse(
    () =>
      do_(
        shortCircuit({ ...boxes, is: (box) => Object.getPrototypeOf(box) === Object.prototype }),
        function* ($) {
          return yield $({ value: 1 });
        },
      ),
    mend('yield* $(m), with its star', () => take(shortCircuit(boxes), { value: 1 }), { value: 1 }),
  ),
  ...[Result, Task, promised(Result)].map((M) => {
    const run = (m) => (M === Task ? m.run() : m);
    return misuse(
      () =>
        run(
          do_(M, function* () {
            return yield one();
          }),
        ),
      mend(
        'yield* helper(), with its star',
        () =>
          run(
            do_(M, function* () {
              return yield* one();
            }),
          ),
        ok(1),
      ),
      mend(
        'make the helper with doFn',
        () =>
          run(
            do_(M, function* () {
              return yield doFn(M, one)();
            }),
          ),
        ok(1),
      ),
    );
  }),
  misuse(
    () =>
      do_(List, function* ($) {
        try {
          yield* $([]);
        } finally {
          yield* $([1]);
        }
      }),
    mend(
      'Move the step after the try',
      (log = []) => [
        do_(List, function* ($) {
          try {
            yield* $([]);
          } finally {
            log.push('closed');
          }
          yield* $([1]);
        }),
        log,
      ],
      [[], ['closed']],
    ),
    mend(
      'also take it in M.orElse, and then fail again',
      () =>
        do_(Scoped, function* () {
          yield* Scoped.orElse(Scoped.fail('x'), (error) =>
            leave.flatMap(() => Scoped.fail(error)),
          );
          yield* leave;
        })
          .run()
          .run(1),
      [err('x'), 0],
    ),
  ),
  misuse(
    (runs = 0) =>
      do_(List, function* ($) {
        if (runs++ === 0) return yield* $([1, 2]);
      }),
    mend(
      'out of the block',
      (runs = 0) => {
        const isFirst = runs++ === 0;
        return [
          runs,
          do_(List, function* ($) {
            if (isFirst) return yield* $([1, 2]);
          }),
        ];
      },
      [1, [1, 2]],
    ),
    mend(
      'into a $.once step',
      (runs = 0) =>
        do_(List, function* ($) {
          if (yield* $.once(() => [runs++ === 0])) return yield* $([1, 2]);
        }),
      [1, 2],
    ),
  ),
  misuse(
    () => take(List, () => [1, 2]),
    mend('Call it', () => take(List, [1, 2]), [1, 2]),
    mend('$.once(() => m)', takeOnce, [1, 2]),
  ),
  misuse(
    () =>
      do_(List, function* ($) {
        return yield* $.once([1, 2]);
      }),
    mend('$.once(() => m)', takeOnce, [1, 2]),
  ),
  misuse(
    () =>
      do_(List, function* ($) {
        return yield $.once(() => [1, 2]);
      }),
    mend('with its star', takeOnce, [1, 2]),
  ),
  misuse(
    () =>
      do_(Result, function* poll() {
        for (;;) {
          try {
            try {
              yield* err('down');
            } finally {
              throw new Error('cleanup');
            }
          } catch {
            continue;
          }
        }
      }),
    mend(
      'into a doFn of their own',
      () =>
        do_(Result, function* poll() {
          for (let tries = 1; ; tries++) {
            try {
              yield* doFn(Result, attempt)();
            } catch (error) {
              if (tries === 3) return error.message;
            }
          }
        }),
      ok('cleanup'),
    ),
  ),
  misuse(
    () => readField(load),
    mend('Make the helper with doFn', () => readField(doFn(Task, load)), err('down')),
  ),
  misuse(
    () => shortCircuit({ pure: boxes.pure }),
    mend(
      'shortCircuit({ pure, succeeded, unwrap })',
      () => take(shortCircuit(boxes), { error: 'no' }),
      { error: 'no' },
    ),
  ),
  misuse(
    () => promised(List),
    mend('Option', () => take(promised(Option), some(1)), some(1)),
    mend('Result', () => take(promised(Result), ok(1)), ok(1)),
    mend(
      'a dictionary from shortCircuit',
      () => take(promised(shortCircuit(boxes)), { value: 1 }),
      { value: 1 },
    ),
  ),
  misuse(
    () => promised(Result, {}),
    mend(
      '{ wrap: (promise) => thenable }',
      () =>
        take(
          promised(Result, { wrap: (promise) => ({ then: promise.then.bind(promise) }) }),
          ok(1),
        ),
      ok(1),
    ),
  ),
];
