// Finds the steps to write with `$.once`, so that a List block compiles. That is not always safe:
//
//   const cart = yield* $([{ total: 0 }]);
//   cart.total += yield* $([1, 2]);
//
// With `$.once`, both branches would add to one cart. So there is no advice if the file shows any such
// change. For the code that the plugin cannot see, the advice states its condition.
import type { Node, YieldExpression } from 'estree';
import { contains, hasStep, own, spanOf } from '../ast.js';
import { throughBinder } from './binders.js';
import { codeReachedFrom, showsChange } from './changes.js';
import { neverBranches } from './origins.js';
import { itemName, sharingRefusal } from './sharing.js';
import type { Loops } from './sharing.js';

/** Whether the step is a plain `$(value)`, whose `value` would do the same inside an arrow that replays skip. */
function canWrap({ scopes, block }: Loops, step: YieldExpression): boolean {
  const parts = throughBinder(scopes, block, step);
  if (!parts || parts.isOnce || hasStep(parts.value) || neverBranches(scopes, parts.value))
    return false;
  return !scopes
    .localsOf(block.body)
    .flatMap(({ references }) => references)
    .some((use) => use.isWrite() && contains(parts.value, use.identifier as Node));
}

/** The names of the items whose steps must join `onceSteps` for the block to compile, if there are such. */
export function itemsToShare(loops: Loops, onceSteps: ReadonlySet<Node>): string[] | undefined {
  const { scopes, block } = loops;
  const steps = own(block.body.body, 'YieldExpression')
    .filter((step) => !onceSteps.has(step))
    .sort((a, b) => spanOf(a)[0] - spanOf(b)[0]);
  // The advice cannot tell apart two steps whose items have one name, so they go together.
  const stepsOf = (name: string): YieldExpression[] =>
    steps.filter((step) => itemName(loops, step) === name);
  const isCure = (names: string[]): boolean =>
    !sharingRefusal(loops, new Set([...onceSteps, ...names.flatMap(stepsOf)]));

  const all = [...new Set(steps.map((step) => itemName(loops, step)))].filter((name) =>
    stepsOf(name).every((step) => canWrap(loops, step)),
  );
  if (!isCure(all)) return undefined;
  if (codeReachedFrom(scopes, block.body).some((code) => showsChange(scopes, code)))
    return undefined;
  return all.reduce((needed, name) => {
    const others = needed.filter((other) => other !== name);
    return isCure(others) ? others : needed;
  }, all);
}
