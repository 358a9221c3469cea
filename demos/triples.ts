// A search with List: each step tries every item, and `fail` drops the branch.
import { do_, List } from 'do-gen';

const triples = do_(List, function* ($) {
  const x = yield* $(List.range(1, 20));
  const y = yield* $(List.range(x, 20));
  const z = yield* $(List.range(y, 20));
  if (x * x + y * y !== z * z) return yield* $(List.fail());
  return `${x}² + ${y}² = ${z}²`;
});

console.log(triples.join('\n'));
