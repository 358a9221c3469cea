// Runs blocks of many monads, so that do-gen's shared code has seen them all.
import { binder, doFn, Identity, List, Option, Reader, State } from 'do-gen';

const Box = { pure: (a) => ({ a }), bind: (m, f) => f(m.a) };

for (const M of [Option, List, State, Reader, Identity, Box]) {
  const $ = binder(M);
  const block = doFn(M, function* (n) {
    return (yield* $(M.pure(n))) + 1;
  });
  for (let i = 0; i < 5000; i++) block(i).run?.(0);
}
