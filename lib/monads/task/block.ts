import { checkIterator, resumeWith, sharedMethods } from '../../core/block.js';
import type { Driver, Method, Methods, Stop } from '../../core/block.js';
import { probe, wrongStep } from '../../core/errors.js';
import { enter } from '../../core/machine/dictionary.js';
import type { Frame } from '../../core/machine/machine.js';
import type { Program } from '../../core/machine/program.js';
import type { Dictionary } from '../../core/monad.js';
import type { Fiber } from './fiber.js';
import { isUninterruptible } from './operations.js';
import { family } from './family.js';

/** Thrown at code that uses `noValue`. */
const RESUMED = 'do-gen: a helper resumed its caller after a failure. Make the helper with doFn.';

/**
 * What a closing block returns. When a bare helper's `finally` suspends, the language hands this
 * to the helper's caller as its result. Using it ends the caller, and the failure stands.
 */
const noValue = /* @__PURE__ */ new Proxy(
  {},
  {
    get(_, key): undefined {
      // An async generator awaits what it returns.
      if (key !== 'then') throw RESUMED;
    },
  },
);

/** An async generator cannot be replayed, so a replaced `bind` gets the step but not the rest. */
const throughBind = (M: Dictionary, step: unknown): Program =>
  enter(family, () => M.bind(step, (value) => M.pure(value)));

/** Runs a started block. Each method returns what the fiber runs next. */
class BlockRun {
  /** How the block will end, once it is being closed. */
  private closing: Program | undefined = undefined;
  private frame: Frame | undefined = undefined;

  constructor(
    private readonly M: Dictionary,
    private readonly fiber: Fiber,
    private readonly iterator: unknown,
    private readonly methods: Methods,
    private readonly isAsync: boolean,
  ) {}

  advance(method: Method, value?: unknown): unknown {
    let stop;
    try {
      stop = resumeWith(this.iterator, this.methods, method, value);
    } catch (exception) {
      return this.onException(exception);
    }
    return this.isAsync ? this.awaitStop(stop) : this.onStop(stop);
  }

  private awaitStop(stop: Stop): unknown {
    const resume = (next: () => unknown): void => this.fiber.resume(enter(family, next));
    Promise.resolve(stop).then(
      (settled) => resume(() => this.onStop(settled)),
      (exception) => resume(() => this.onException(exception)),
    );
    return this.fiber.wait();
  }

  private onStop({ done, value }: Stop): unknown {
    const { M, fiber } = this;
    if (done) return this.end(this.closing, value);
    const step = family.adopt(value);
    if (!step) return this.close(family.make('throw', wrongStep(M.name, value)));
    if (fiber.interrupted && !isUninterruptible(step)) return this.close(family.make('stop'));
    // Every step of a block has the same frame, since nothing below it changes.
    fiber.stack = this.frame ??= fiber.guard(this.onStepEnd.bind(this));
    return M.bind === M['~linear'] ? step : throughBind(M, value);
  }

  private onStepEnd(ending: Program): unknown {
    if (ending.op === 'pure') return this.advance('next', ending.payload);
    if (ending.op === 'throw' && !this.fiber.interrupted)
      return this.advance('throw', ending.payload);
    return this.close(ending);
  }

  private onException(exception: unknown): unknown {
    return this.end(
      exception === RESUMED && this.closing ? this.closing : family.make('throw', exception),
    );
  }

  private close(ending: Program): unknown {
    if (!this.closing) this.fiber.shields++;
    if (this.closing?.op !== 'throw') this.closing = ending;
    return this.advance('return', noValue);
  }

  private end(ending: Program | undefined, value?: unknown): unknown {
    if (this.closing) this.fiber.shields--;
    if (this.fiber.interrupted && ending?.op !== 'throw') return family.make('stop');
    return ending ?? this.M.pure(value);
  }
}

/** The driver of Task blocks, written as `function*` or `async function*`. */
export const driveTask: Driver = (M, body) => {
  const shared = sharedMethods(body);
  return function (...args) {
    return enter(family, (fiber: Fiber) => {
      if (fiber.interrupted) return family.make('stop');
      const iterator = body.apply(this, args);
      const isAsync = !shared && Symbol.asyncIterator in probe(iterator);
      // An async iterator has the same methods, and `BlockRun` awaits what they return.
      const methods = shared ?? (isAsync ? (iterator as Methods) : checkIterator(iterator));
      return new BlockRun(M, fiber, iterator, methods, isAsync).advance('next');
    });
  };
};
