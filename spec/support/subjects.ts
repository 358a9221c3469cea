// Every dictionary under test, with a way to make its steps and to look at its values.
import { err, List, none, ok, Option, Result, some, State } from 'do-gen';
import { Maybe } from 'purify-ts';
import { Continuation, Distribution, Promised, Purify, Thunk, Tree } from './user-monads.js';

const same = (m) => m;

// `effect(n)` uses the monad without branching; `choice(n)` branches, if the monad can.
const subject = (M, effect, observe = same, traits = {}) => ({
  M,
  name: M.name,
  effect,
  choice: effect,
  observe,
  ...traits,
});

const option = subject(Option, (n) => (n % 41 === 40 ? none : some(n + 1)), same, { steps: true });
const result = subject(Result, (n) => (n % 41 === 40 ? err(n) : ok(n + 1)), same, { steps: true });
const list = subject(List, (n) => [n + 1], same, {
  choice: (n) => [n, n + 1, n + 2].slice(0, n % 4),
});
const state = subject(
  State,
  (n) => (n % 2 ? State.get() : State.modify((s) => (s * 3 + n) % 101).map(() => n)),
  (m) => m.run(7),
  { lazy: true },
);

/** The dictionaries that the package ships. `steps` marks those whose `finally` may take steps. */
export const shipped = [option, result, list, state];

/** The same with `bind` replaced, which takes them off their fast paths. */
export const copied = shipped.map((original) => ({
  ...original,
  name: `a copy of ${original.name}`,
  M: { ...original.M, bind: (m, f) => original.M.bind(m, f) },
}));

/** Bare dictionaries, which declare no cleanup. */
export const bare = [
  subject(Tree, (n) => ({ forks: [{ leaf: n + 1 }] }), same, {
    name: 'Tree',
    choice: (n) => ({ forks: n % 5 ? [{ leaf: n }, { forks: [{ leaf: n + 3 }] }] : [] }),
  }),
  subject(Distribution, (n) => [[n + 1, 1]], same, {
    name: 'Distribution',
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
  subject(Promised, (n) => (n % 41 === 40 ? Promise.reject(n) : Promise.resolve(n + 1)), same, {
    name: 'Promise',
  }),
  subject(Purify, (n) => (n % 41 === 40 ? Maybe.empty() : Maybe.of(n + 1)), same, {
    name: "purify-ts's Maybe",
  }),
];

/** What running `make()` comes to, whether it returns, throws or rejects. */
export async function outcome({ observe }, make) {
  try {
    return { gave: await observe(make()) };
  } catch (threw) {
    return { threw };
  }
}
