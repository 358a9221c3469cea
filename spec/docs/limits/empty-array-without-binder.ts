// docs/limits.md: A value without `$` is not a step
import { do_, List } from 'do-gen';

const wrong = do_(List, function* () {
  yield* [];
  return 'went on';
});
const right = do_(List, function* ($) {
  yield* $([]);
  return 'went on';
});
console.log(wrong, right); // => [ 'went on' ] []
