import { checkStep, closeBlock, diverged, startBlock } from '../block.js';
import type { Body } from '../block.js';
import type { Dictionary } from '../monad.js';

/** A step on the current branch, and the item that the branch took from it. */
interface Choice {
  readonly items: readonly unknown[];
  index: number;
  taken: unknown;
}

/** Runs a block over arrays depth-first, with the open choices on a stack of its own. */
export function search(M: Dictionary, body: Body, self: unknown, args: unknown[]): unknown[] {
  const answers: unknown[] = [];
  const path: Choice[] = [];
  do {
    const block = startBlock(body, self, args);
    let stop = block('next');
    for (const choice of path) {
      if (stop.done) throw diverged(stop);
      stop = block('next', choice.taken);
    }
    while (!stop.done) {
      checkStep(M, block, stop.value);
      // Checked just above.
      const items = stop.value as readonly unknown[];
      if (items.length === 0) break;
      path.push({ items, index: 0, taken: items[0] });
      stop = block('next', items[0]);
    }
    if (stop.done) answers.push(stop.value);
    else closeBlock(block);
  } while (backtrack(path));
  return answers;
}

/** Moves to the next branch, if there is one. */
function backtrack(path: Choice[]): boolean {
  for (let choice; (choice = path.at(-1)); path.pop()) {
    if (++choice.index < choice.items.length) {
      choice.taken = choice.items[choice.index];
      return true;
    }
  }
  return false;
}
