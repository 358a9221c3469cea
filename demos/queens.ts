// Eight queens, as a List block that calls itself for the next row.
import { binder, doFn, List } from 'do-gen';

const SIZE = 8;
const $ = binder(List);

/** The column of the queen in each row so far. */
type Board = readonly number[];

const isAttacked = (board: Board, column: number): boolean =>
  board.some((other, row) => other === column || Math.abs(other - column) === board.length - row);

const complete: (board: Board) => List<Board> = doFn(List, function* (board: Board) {
  if (board.length === SIZE) return board;
  const column = yield* $(List.range(0, SIZE).filter((free) => !isAttacked(board, free)));
  return yield* $(complete([...board, column]));
});

const boards = complete([]);
console.log(`The first of ${boards.length} solutions:`);
for (const column of boards[0] ?? []) {
  console.log(`${'. '.repeat(column)}Q${' .'.repeat(SIZE - column - 1)}`);
}
