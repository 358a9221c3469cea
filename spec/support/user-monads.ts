// Dictionaries as users write them: `pure` and `bind`, and nothing else.
import { Maybe } from 'purify-ts';

export const Tree = {
  pure: (leaf) => ({ leaf }),
  bind: (m, f) => ('leaf' in m ? f(m.leaf) : { forks: m.forks.map((fork) => Tree.bind(fork, f)) }),
};

export const Distribution = {
  pure: (a) => [[a, 1]],
  bind: (m, f) => m.flatMap(([a, p]) => f(a).map(([b, q]) => [b, p * q])),
};

export const Thunk = { pure: (a) => () => a, bind: (m, f) => () => f(m())() };

export const Continuation = {
  pure: (a) => (k) => k(a),
  bind: (m, f) => (k) => m((a) => f(a)(k)),
};

export const Promised = { pure: (a) => Promise.resolve(a), bind: (m, f) => m.then(f) };

export const Purify = { pure: Maybe.of, bind: (m, f) => m.chain(f) };
