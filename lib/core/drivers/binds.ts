import { checkStep, closeBlock, diverged, startBlock } from '../block.js';
import type { Block, Body, Method } from '../block.js';
import type { Dictionary } from '../monad.js';

/** What a block was resumed with, linked to what came before. Branches share their past. */
type Input = readonly [method: Method, value?: unknown, previous?: Input];

/** Up to this many steps are literally nested binds. Later ones go through `tailRec`. */
const NESTED_STEPS = 32;

/** Feeds a fresh block its history. */
function replay(block: Block, history?: Input): Block {
  const inputs: Input[] = [];
  for (; history; history = history[2]) inputs.push(history);
  for (const [method, value] of inputs.reverse()) {
    const stop = block(method, value);
    if (stop.done) throw diverged(stop);
  }
  return block;
}

/** The general driver: gives each step to `bind`, and replays if it is continued twice. */
export const driveBinds = (M: Dictionary, body: Body): Body =>
  function (...args) {
    const run = (): unknown => {
      // Stays set when an exception leaves the block, which must not be handed it again.
      let inside: boolean;

      const advance = (input: Input, steps: number, live?: Block): unknown => {
        inside = true;
        live ??= replay(startBlock(body, this, args), input[2]);
        const { done, value } = live(input[0], input[1]);
        if (!done) checkStep(M, live, value);
        inside = false;
        if (done) return M.pure(M.tailRec && steps > NESTED_STEPS ? { done, value } : value);

        const resume = (method: Method, answer?: unknown, taken = steps): unknown => {
          // The first continuation takes the live generator.
          const block = live;
          live = undefined;
          const rest = (): unknown => advance([method, answer, input], taken + 1, block);
          if (!M.tailRec || taken < NESTED_STEPS) return rest();
          return taken > NESTED_STEPS
            ? M.pure({ done: false, value: rest })
            : M.tailRec(rest, (next) => next());
        };
        const bind = (): unknown => M.bind(value, (answer) => resume('next', answer));
        const close = (withSteps?: boolean): unknown => {
          const block = live;
          if (!block) return;
          if (withSteps) return resume('return', undefined, 0);
          live = undefined;
          inside = true;
          closeBlock(block);
          inside = false;
        };
        const recover = (exception: unknown): unknown => {
          if (inside) throw exception;
          return resume('throw', exception);
        };
        return M.ensure ? M.ensure(bind, close, recover) : bind();
      };

      return advance(['next'], 0);
    };
    return M.defer ? M.defer(run) : run();
  };
