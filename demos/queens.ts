// Eight queens with Seq. The search stops at the first of the 92 solutions.
import { do_, Seq } from 'do-gen';

const SIZE = 8;

const boards = do_(Seq, function* ($) {
  // Each branch has its own locals, so this array needs no undoing.
  const columns: number[] = [];
  for (let row = 0; row < SIZE; row++) {
    const column = yield* $(Seq.range(0, SIZE));
    const attacked = columns.some((c, r) => c === column || Math.abs(c - column) === row - r);
    if (attacked) return yield* $(Seq.fail());
    columns.push(column);
  }
  return columns;
});

const [first = []] = boards;
for (const column of first) console.log(`${'. '.repeat(column)}Q${' .'.repeat(SIZE - column - 1)}`);
