// Steps inside bare helper generators, which the plugin cannot see into.
import { doFn, err, ok, Result } from 'do-gen';

const step = (n) => (n < 0 ? err('negative') : ok(n + 1));

function* helper(n) {
  return yield* step(n);
}

const block = doFn(Result, function* (n, sign) {
  const a = yield* helper(n);
  const b = yield* helper(a * sign);
  return a + b + (yield* helper(b));
});

const nested = (n, sign) =>
  step(n).flatMap((a) => step(a * sign).flatMap((b) => step(b).map((c) => a + b + c)));

export default [1, -1].map((sign) => ({
  name: `Result, 3 helpers${sign < 0 ? ', failing' : ''}`,
  compile: 'doFn',
  variants: { flatMap: (n) => nested(n, sign), doFn: (n) => block(n, sign) },
}));
