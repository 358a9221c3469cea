// One block, written against `fail`. The dictionary decides what a failure is.
import { do_, Option, Result } from 'do-gen';
import type { Kind, MonadWith, TypeLambda } from 'do-gen';

const rootOfLog = <F extends TypeLambda>(
  M: MonadWith<F, 'fail'>,
  x: number,
  y: number,
): Kind<F, number, string> =>
  do_(M, function* ($) {
    if (y === 0) return yield* $(M.fail('DivisionByZero'));
    const ratio = x / y;
    if (ratio < 0) return yield* $(M.fail('NegativeLogarithm'));
    const log = Math.log(ratio);
    if (log < 0) return yield* $(M.fail('NegativeSquareRoot'));
    return Math.sqrt(log);
  });

console.log(rootOfLog(Option, 100, 10), rootOfLog(Option, 1, 0));
console.log(rootOfLog(Result, 100, 10), rootOfLog(Result, 1, 0));
