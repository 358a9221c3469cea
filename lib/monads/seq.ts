import { closeBlock, startBlock } from '../core/block.js';
import type { Body, Method, Methods } from '../core/block.js';
import { driveBinds } from '../core/drivers/binds.js';
import { mistake, monadOf, probe, wrongStep } from '../core/errors.js';
import type { TypeLambda } from '../core/kind.js';
import { enter, programDictionary } from '../core/machine/dictionary.js';
import { Family, Program } from '../core/machine/program.js';
import type { Continuation, Operation } from '../core/machine/program.js';
import { Search } from '../core/machine/search.js';
import { builtIn } from '../core/monad.js';
import type { BuiltIn, Dictionary } from '../core/monad.js';

/** The answers of a lazy search. Any iterable goes in; what comes out can be iterated again. */
export interface Seq<A> extends Iterable<A, unknown, undefined> {
  /** Keeps out Option, Result and the like, which are iterable only to be steps. */
  readonly '~monad'?: undefined;
}

/** The type lambda of Seq. */
export interface SeqLambda extends TypeLambda {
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

/** Iterating it gives answers, so unlike other programs it is a step only through `$`. */
const SeqValue = class Seq extends Program {
  override get '~monad'(): undefined {
    return undefined;
  }

  override [Symbol.iterator](): Iterator<unknown> {
    return new Search(family).answers(this);
  }
};

const isSeq = (value: unknown): value is Iterable<unknown> =>
  typeof probe(value)[Symbol.iterator] === 'function' && !monadOf(value);

const each = (items: Iterable<unknown>): Program =>
  enter(family, (search: Search) => {
    search.mark(items[Symbol.iterator](), Array.isArray(items) ? items.length : Infinity);
    return family.make('pause');
  });

class SeqFamily extends Family {
  override make(op: Operation, payload?: unknown, next?: Continuation): Program {
    return new SeqValue(this, op, payload, next);
  }

  override adopt(step: unknown): Program | undefined {
    return step instanceof SeqValue ? step : isSeq(step) ? each(step) : undefined;
  }
}

const family: Family = /* @__PURE__ */ new SeqFamily('Seq', (program) => program);

/** Refuses a string that came without `$`: it is what `yield* ['a', 'b']` sends, by mistake. */
const refuseBareStrings = (body: Body): Body =>
  function (...args): Methods {
    const block = startBlock(body, this, args);
    const resume = (method: Method) => (value?: unknown) => {
      const stop = block(method, value);
      // A step that came through `$` is its own iterator result.
      if (!stop.done && typeof stop.value === 'string' && !('next' in stop)) {
        closeBlock(block, wrongStep('Seq', stop.value));
      }
      return stop;
    };
    return { next: resume('next'), throw: resume('throw'), return: resume('return') };
  };

const dictionary = (): Dictionary => ({
  ...programDictionary(family, false),
  is: isSeq,
  fail: () => each([]),
  alt: (first, second) => each([() => first, second]).flatMap((make: () => unknown) => make()),

  ensure: (run, close, recover) =>
    enter(family, (search: Search) => {
      // The search comes back here when `run` has no more answers, or cuts it off when it stops.
      const finish = (): IteratorResult<never> => (close(), { done: true, value: undefined });
      const height = search.mark({ next: finish, return: finish });
      search.guard((ending) => {
        if (!recover || ending.op !== 'throw') return ending;
        search.cut(height);
        return recover(ending.payload);
      });
      return run();
    }),

  '~driver': (M, body) => driveBinds(M, refuseBareStrings(body)),
});

function range(start: number, end = Infinity): Program {
  if (!Number.isSafeInteger(start) || !(Number.isSafeInteger(end) || end === Infinity)) {
    throw mistake('integer bounds', Number.isSafeInteger(start) ? end : start, 'Round it');
  }
  return each({
    *[Symbol.iterator]() {
      for (let n = start; n < end; n++) yield n;
    },
  });
}

function take(items: unknown, count: number): Program {
  if (!isSeq(items)) throw wrongStep('Seq', items);
  if (!Number.isInteger(count) || count < 0) throw mistake('a count', count, 'Pass 0 or more');
  return each({
    *[Symbol.iterator]() {
      let left = count;
      if (left === 0) return;
      for (const item of items) {
        yield item;
        if (--left === 0) return;
      }
    },
  });
}

/** The dictionary of lazy searches. A block works only as far as its answers are asked for. */
export const Seq = /* @__PURE__ */ builtIn<SeqMonad>(/* @__PURE__ */ dictionary(), { range, take });
