// docs/limits.md: A nested List block is replayed only in part
import { types } from 'node:util';
import { do_, List } from 'do-gen';

const digits = () =>
  do_(List, function* ($) {
    return yield* $([1, 2]);
  });

const wrong = do_(List, function* ($) {
  const all = digits();
  yield* $(all);
  return () => all;
});

const right = do_(List, function* ($) {
  const all = [...digits()];
  yield* $(all);
  return () => all;
});
console.log([wrong, right].map((kept) => kept.some((get) => types.isProxy(get())))); // => [ true, false ]
