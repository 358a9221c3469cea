import { checkStep, closeBlock, diverged, startBlock } from '../block.js';
import type { Block, Body, Method } from '../block.js';
import type { Dictionary } from '../monad.js';
import { done, loop } from '../tail-rec.js';

/** What a block was resumed with, linked to what came before. Branches share their past. */
interface Input {
  readonly method: Method;
  readonly value?: unknown;
  readonly previous?: Input;
}

/** Up to this many steps are literally nested binds. Later ones go through `tailRec`. */
const NESTED_STEPS = 32;

/** The general driver: gives each step to `bind`, and replays if it is continued twice. */
export const driveBinds = (M: Dictionary, body: Body): Body =>
  function (...args) {
    const replay = (history?: Input): Block => {
      const block = startBlock(body, this, args);
      const inputs: Input[] = [];
      for (; history; history = history.previous) inputs.push(history);
      for (const { method, value } of inputs.reverse()) {
        const stop = block(method, value);
        if (stop.done) throw diverged(stop);
      }
      return block;
    };

    const run = (): unknown => {
      // Stays set when an exception leaves the block, which must not be handed it again.
      let inside = false;

      const advance = (given: Block | undefined, input: Input, steps: number): unknown => {
        inside = true;
        const block = given ?? replay(input.previous);
        const { done: finished, value: step } = block(input.method, input.value);
        if (!finished) checkStep(M, block, step);
        inside = false;
        const looping = M.tailRec && steps > NESTED_STEPS;
        if (finished) return M.pure(looping ? done(step) : step);

        // The first continuation takes the live generator.
        let live: Block | undefined = block;
        const resume = (method: Method, value?: unknown, taken = steps + 1): unknown => {
          const claimed = live;
          live = undefined;
          const rest = (): unknown => advance(claimed, { method, value, previous: input }, taken);
          if (!M.tailRec || taken <= NESTED_STEPS) return rest();
          return looping ? M.pure(loop(rest)) : M.tailRec(rest, (next) => next());
        };
        const bind = (): unknown => M.bind(step, (value) => resume('next', value));
        const close = (withSteps?: boolean): unknown => {
          if (live && withSteps === true) return resume('return', undefined, 0);
          if (live) {
            live = undefined;
            inside = true;
            closeBlock(block);
            inside = false;
          }
        };
        const recover = (exception: unknown): unknown => {
          if (inside) throw exception;
          return resume('throw', exception);
        };
        return M.ensure ? M.ensure(bind, close, recover) : bind();
      };

      return advance(undefined, { method: 'next' }, 0);
    };

    return M.defer ? M.defer(run) : run();
  };
