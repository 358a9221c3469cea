import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';
import type { TypeLambda } from '../../core/types/kind.js';
import { builtIn } from '../../core/monad.js';
import type { BuiltIn, Dictionary } from '../../core/monad.js';
import { programDictionary, showingArguments } from '../../machine/dictionary.js';
import { enter, watch } from '../../machine/instruction.js';
import { driveSeq } from './block.js';
import { family, isSeq } from './family.js';
import { openOnce, TryEach } from './search.js';
import type { Search } from './search.js';

/** The answers of a lazy search. Any iterable goes in; what comes out can be iterated again. */
export interface Seq<A> {
  [Symbol.iterator](): Iterator<A, unknown, undefined>;
  /** Keeps out Option, Result and the like, which are iterable only to be steps. */
  readonly '~monad'?: undefined;
}

/** The type lambda of Seq. */
export interface SeqLambda extends TypeLambda {
  readonly '~name'?: 'Seq';
  readonly type: Seq<this['value']>;
}

/** The type of the `Seq` dictionary. */
export interface SeqMonad extends BuiltIn<SeqLambda, 'is' | 'alt' | 'defer'> {
  /** No answers, whatever the error. */
  fail(error?: unknown): Seq<never>;
  /** The integers from `start` up to, and not including, `end`. Without `end` they never stop. */
  range(start: number, end?: number): Seq<number>;
  /** The first `count` answers. It looks no further. */
  take<A>(items: Seq<A>, count: number): Seq<A>;
}

const each = (items: Iterable<unknown>): unknown => family.wrap(new TryEach(items));

const ensure: Dictionary['ensure'] = (run, close, recover) =>
  family.wrap(
    enter((search: Search) => {
      // This choice point has no items. The search calls its `next` once `run` has no more answers, or its
      // `return` if the search ends early. Either way, the block is closed.
      const finish = (): IteratorResult<never> => {
        close();
        return { done: true, value: undefined };
      };
      const height = search.mark({ next: finish, return: finish });
      return watch<Search>(
        enter(() => family.require(run(), 'ensure')),
        (ending) => {
          if (!recover || ending.kind !== 'throw') return ending;
          search.cut(height);
          return family.require(recover(ending.exception), 'ensure');
        },
      );
    }),
  );

const dictionary = (): Dictionary => ({
  ...programDictionary(family, { linear: false }),
  is: isSeq,
  fail: () => each([]),
  alt: (first, second) =>
    family.wrap(new TryEach([true, false])).flatMap((isFirst) => (isFirst ? first : second())),
  ensure,
  '~driver': showingArguments(family, driveSeq),
});

function range(start: number, end = Infinity): unknown {
  if (!Number.isSafeInteger(start) || !(Number.isSafeInteger(end) || end === Infinity)) {
    throw mistake(
      `Seq.range needs whole numbers, but got ${phrase(Number.isSafeInteger(start) ? end : start)}. Write Seq.range(0, Math.floor(n)).`,
    );
  }
  return each({
    *[Symbol.iterator]() {
      for (let n = start; n < end; n++) yield n;
    },
  });
}

/** The first items of an iterable. */
class Take {
  constructor(
    private readonly items: Iterable<unknown>,
    private readonly count: number,
  ) {}

  *[Symbol.iterator](): Iterator<unknown> {
    let left = this.count;
    if (left === 0) return;
    for (const item of { [Symbol.iterator]: () => openOnce(this.items) }) {
      yield item;
      left -= 1;
      if (left === 0) return;
    }
  }
}

function take(items: unknown, count: number): unknown {
  if (!isSeq(items))
    throw mistake(
      `Seq.take needs a collection of items, but got ${phrase(items)}. Write Seq.take(items, 10).`,
    );
  if (!Number.isInteger(count) || count < 0) {
    throw mistake(
      `Seq.take needs a whole count from 0 up, but got ${phrase(count)}. Write Seq.take(items, 10).`,
    );
  }
  return each(new Take(items, count));
}

/**
 * The dictionary for lazy searches. Each step is an iterable, and an answer is found only when it is asked for.
 *
 * @example
 * ```ts
 * const squares = do_(Seq, function* ($) {
 *   return (yield* $(Seq.range(1))) ** 2;
 * });
 * console.log([...Seq.take(squares, 3)]); // => [ 1, 4, 9 ]
 * ```
 */
export const Seq = /* @__PURE__ */ builtIn<SeqMonad>(/* @__PURE__ */ dictionary(), { range, take });
