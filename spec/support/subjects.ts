// Every dictionary under test, with a way to make its steps and to look at its values.
import { err, Identity, List, none, ok, Option, Reader, Result, Seq, some, State } from 'do-gen';
import {
  defineMonad,
  doFn,
  optionT,
  readerT,
  resultT,
  stateT,
  Task,
  writer,
  writerT,
} from 'do-gen';
import { Parser, promised } from 'do-gen';
import { Maybe } from 'purify-ts';
import { Either, Myth, Never, Never6Async, NeverAsync, Parsed } from './foreign.js';
import { Continuation, Distribution, Promised, Purify, Thunk, Tree } from './user-monads.js';

const same = (m) => m;

// `effect(n)` uses the monad without branching; `choice(n)` branches, if the monad can.
// `among(items, n)` gives those very items, or the first if the monad cannot branch.
const subject = (M, effect, observe = same, traits = {}) => ({
  M,
  name: M.name,
  effect,
  choice: effect,
  among: (items) => M.pure(items[0]),
  observe,
  ...traits,
});

const option = subject(Option, (n) => (n % 41 === 40 ? none : some(n + 1)), same, { steps: true });
const result = subject(Result, (n) => (n % 41 === 40 ? err(n) : ok(n + 1)), same, { steps: true });
const list = subject(List, (n) => [n + 1], same, {
  choice: (n) => [n, n + 1, n + 2].slice(0, n % 4),
  among: (items) => items,
});
const state = subject(
  State,
  (n) => (n % 2 ? State.get() : State.modify((s) => (s * 3 + n) % 101).map(() => n)),
  (m) => m.run(7),
  { lazy: true },
);

const identity = subject(Identity, (n) => n + 1);
const eachOf = doFn(Seq, function* (items) {
  return yield items;
});
const seq = subject(
  Seq,
  (n) => new Set([n + 1]),
  (m) => [...m],
  {
    choice: (n) => Seq.range(n, n + (n % 4)),
    among: (items, n) => [items, new Set(items), Seq.take(items, 2), eachOf(items)][n % 4],
    lazy: true,
  },
);
const reader = subject(
  Reader,
  (n) => Reader.local((env) => env + n, Reader.ask()),
  (m) => m.run(7),
  { lazy: true },
);
const text = { empty: '', combine: (a, b) => a + b };
const W = writer(text);
const written = subject(
  W,
  (n) => W.tell(`${n} `).map(() => n),
  (m) => m.run(),
  { lazy: true },
);
const task = subject(
  Task,
  (n) => Task.try(async () => (n % 41 === 40 ? Promise.reject(n) : n + 1)),
  (m) => m.run(),
  { lazy: true, steps: true, async: true },
);

const parser = subject(
  Parser,
  (n) =>
    n % 41 === 40
      ? Parser.fail(n)
      : Parser.memo(Parser.commit(Parser.operators(Parser.spanned(Parser.regex(/.?/)), []))).map(
          ({ text }) => n + text.length,
        ),
  (m) => m.flatMap((value) => Parser.regex(/.*/).map((rest) => [value, rest])).run('abcdef'),
  { lazy: true, limitsNesting: true },
);

// A stack's steps use its own effect and its base's.
const stacked = (transform, own, input?) => (base) => {
  const M = transform(base.M);
  return subject(
    M,
    (n) => (n % 2 ? own(M, n) : M.lift(base.effect(n))),
    (m) => base.observe(m.run(input)),
    {
      choice: (n) => M.lift(base.choice(n)),
      among: (items, n) => M.lift(base.among(items, n)),
      lazy: true,
      steps: base.steps,
      name: M.name.replace('monad', base.name),
    },
  );
};
const overState = stacked(stateT, (M, n) => M.modify((s) => (s * 3 + n) % 101).flatMap(M.get), 3);
const overReader = stacked(readerT, (M, n) => M.local((env) => env + n, M.ask()), 5);
const overWriter = stacked(
  (M) => writerT(M, text),
  (M, n) => M.tell(`${n} `).map(() => n),
);
const overOption = stacked(optionT, (M, n) => M.alt(n % 3 ? M.pure(n) : M.fail(), () => M.pure(0)));
const overResult = stacked(resultT, (M, n) => (n % 37 === 1 ? M.fail(n) : M.pure(n)));

const foreign = [Never, Either, Myth, Parsed].map((M) =>
  subject(M, (n) => (n % 41 === 40 ? M.fail(n) : M.pure(n + 1)), same, {
    steps: true,
  }),
);

const promising = (M) =>
  subject(
    M,
    (n) => (n % 41 === 40 ? M.fail(n) : M.pure(n + 1)),
    async (m) => m,
    {
      steps: true,
      async: true,
    },
  );
const promises = [
  promised(Result),
  promised(Option),
  promised(Either),
  NeverAsync,
  Never6Async,
].map(promising);

const monads = [
  option,
  result,
  list,
  state,
  identity,
  seq,
  reader,
  written,
  task,
  parser,
  promises[0],
];
const stacks = [
  overState(result),
  overState(list),
  overState(seq),
  overReader(task),
  overWriter(option),
  overOption(state),
  overResult(task),
  overResult(list),
  overState(promises[3]),
  overOption(overState(identity)),
  overState(overWriter(overResult(seq))),
];

/** The dictionaries that the package ships. `steps` marks those whose `finally` may take steps. */
export const shipped = [...monads, ...stacks, ...foreign, ...promises.slice(1)];

/** The same with `bind` replaced, which takes them off their fast paths. */
export const copied = [...monads, stacks[0], foreign[0]].map((original) => ({
  ...original,
  name: `a copy of ${original.name}`,
  M: { ...original.M, bind: (m, f) => original.M.bind(m, f) },
}));

/** Every transformer over every shipped monad. */
export const everyStack = [overState, overReader, overWriter, overOption, overResult].flatMap(
  (over) => monads.map(over),
);

// A generated value may never be used, and must not count as an unhandled rejection.
function rejected(reason) {
  const promise = Promise.reject(reason);
  promise.catch(() => {});
  return promise;
}

const users = [
  subject(Tree, (n) => ({ forks: [{ leaf: n + 1 }] }), same, {
    name: 'Tree',
    among: (items) => ({ forks: items.map(Tree.pure) }),
    choice: (n) => ({ forks: n % 5 ? [{ leaf: n }, { forks: [{ leaf: n + 3 }] }] : [] }),
  }),
  subject(Distribution, (n) => [[n + 1, 1]], same, {
    name: 'Distribution',
    among: (items) => items.map((item) => [item, 1 / items.length]),
    choice: (n) => [
      [n, 0.25],
      [n + 1, 0.75],
    ],
  }),
  subject(
    Thunk,
    (n) => () => n + 1,
    (m) => [m(), m()],
    { name: 'Thunk' },
  ),
  subject(
    Continuation,
    (n) => (k) => [n, k(n + 1)],
    (m) => m(same),
    {
      name: 'Continuation',
      choice: (n) => (k) => (n % 5 ? [k(n), k(n + 1)] : 'escaped'),
    },
  ),
  subject(Promised, (n) => (n % 41 === 40 ? rejected(n) : Promise.resolve(n + 1)), same, {
    name: 'Promise',
  }),
  subject(Purify, (n) => (n % 41 === 40 ? Maybe.empty() : Maybe.of(n + 1)), same, {
    name: "purify-ts's Maybe",
  }),
];

/** Bare dictionaries, which declare no cleanup, and stacks over them. */
export const bare = [...users, ...users.map(overState), ...users.map(overResult)];

/** Users' dictionaries whose values are plain data, through `defineMonad`. */
export const defined = users
  .slice(0, 2)
  .map((user) => ({ ...user, name: `defineMonad(${user.name})`, M: defineMonad(user.M) }));

/** What running `make()` comes to, whether it returns, throws or rejects. */
export async function outcome({ observe }, make) {
  try {
    return { gave: await observe(make()) };
  } catch (threw) {
    return { threw };
  }
}
