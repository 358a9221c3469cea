// docs/limits.md: Answers hold copies of what the block built
import { do_, List } from 'do-gen';

const inside = do_(List, function* ($) {
  const team = { name: 'red' };
  yield* $([1, 2]);
  return team;
});

const team = { name: 'red' };
const outside = do_(List, function* ($) {
  yield* $([1, 2]);
  return team;
});
console.log(inside[0] === inside[1], outside[0] === outside[1]); // => false true
