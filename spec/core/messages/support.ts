import { do_ } from 'do-gen';

/** A program that follows the part of a message which it quotes, and the value that it must give. */
export const mend = (quote, program, expected) => ({ quote, program, expected });

/** A program that throws a message, and a mended program for each thing that the message advises. */
export const misuse = (program, ...mends) => ({ program, mends });

/** A block of `M` that gives the value of one step. */
export const take = (M, step) =>
  do_(M, function* checkout($) {
    return yield* $(step);
  });

/** Gives 1 and then 2. */
export async function* rows() {
  yield* [1, 2];
}
