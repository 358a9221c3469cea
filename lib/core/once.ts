// `$.once`. A replay evaluates the expression of every earlier step again, and that may be a whole search:
//
//   const heads = doFn(Chance, function* (coins) {
//     if (coins === 0) return 0;
//     return (yield* $.once(() => heads(coins - 1))) + (yield* $(coin));
//   });
//
// With `$(heads(coins - 1))`, six coins would start this block millions of times. `$.once` hands the
// function to the driver, which does not call it in a replay, so they start it a few hundred times.
import { checkFunction } from './checks.js';
import { running } from './protocol.js';
import { StepIterator } from './step.js';

/** A `$` with its types erased. What it gives can follow `yield*`. */
type ToStep = (m: unknown) => unknown;

/** What `$.once` gives. As a `StepIterator`, it gets the same message as `$(m)` if `yield` lacks its star. */
class OnceStep extends StepIterator {
  constructor(
    private readonly make: () => unknown,
    private readonly $: ToStep,
  ) {
    super(undefined);
  }

  override get [Symbol.toStringTag](): string {
    return '$.once(…) without yield*';
  }

  override [Symbol.iterator](): StepIterator {
    const { make, $ } = this;
    const resolver = running.driver;
    // Each `$` gives a `StepIterator`, or a value of the package, which is iterable in the same way.
    const step = $(resolver.makeOnce ? resolver.makeOnce(make) : make()) as StepIterator;
    return step[Symbol.iterator]();
  }
}

/** Adds `once` to a `$`. */
export const withOnce = ($: ToStep): ToStep =>
  Object.assign($, {
    once(make: () => unknown): unknown {
      checkFunction(make, '$.once', '$.once(() => m)');
      return new OnceStep(make, $);
    },
  });
