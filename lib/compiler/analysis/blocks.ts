// Decides whether a block can be compiled at all. What only some statements rule out is in `emit`.
import type { Node, SimpleCallExpression } from 'estree';
import {
  ancestorsOf,
  childrenOf,
  hasReturn,
  hasStep,
  hasUsing,
  isLoop,
  isUsing,
  nodesIn,
  own,
  parentOf,
} from '../ast.js';
import { isNamespace } from '../erase-types.js';
import { refusals } from '../refusal.js';
import type { Refusal } from '../refusal.js';
import { sourceOf } from './calls.js';
import type { Call, BlockSource } from './calls.js';
import type { Import, Scopes } from './scopes.js';
import { lastNameOf } from './unseen.js';

const MONADS = ['Option', 'Result', 'List', 'Parser'] as const;

/** A block that may be compiled. */
export interface Block extends BlockSource {
  readonly call: Call;
  readonly monad: (typeof MONADS)[number];
  readonly dictionary: Import;
  /** Whether it is a `do_`, which runs at once, rather than a `doFn`. */
  readonly immediate: boolean;
  /** Whether its own code can run after a failure, and so could hide it. */
  readonly guarded: boolean;
}

/** Whether a call's dictionary is, by its name, one whose blocks can be compiled. */
export function hasCompiledMonad(
  scopes: Scopes,
  { arguments: [first] }: SimpleCallExpression,
): boolean {
  const name = (first && scopes.importOf(first)?.name) ?? lastNameOf(first);
  return MONADS.some((monad) => monad === name);
}

/** Compiled code nests at least as deep as its source, and bundlers and engines have their limits. */
const MOST_DEPTH = 200;

/** Gives the block that `call` makes, or throws a `Refusal`. */
export function judge(scopes: Scopes, call: Call): Block {
  const [first, second, ...extra] = call.node.arguments;
  if (!scopes.exportOf(call.node.callee))
    throw refusals.unknownSource(call.callee.name, call.callee.source);
  const dictionary = first && scopes.importOf(first);
  const monad = MONADS.find((name) => name === scopes.exportOf(first));
  if (dictionary && !monad && hasCompiledMonad(scopes, call.node))
    throw refusals.unknownSource(dictionary.name, dictionary.source);
  if (!dictionary || !monad) throw refusals.otherDictionary();
  if (extra.length > 0) throw refusals.extraArguments();

  const source = sourceOf(scopes, second);
  checkBody(scopes, source.body);
  const guarded = own(source.body.body, 'TryStatement').length > 0 || hasUsing(source.body.body);
  return { ...source, call, monad, dictionary, immediate: call.callee.name === 'do_', guarded };
}

function checkBody(scopes: Scopes, body: BlockSource['body']): void {
  if (nestsTooDeeply(body.body)) throw refusals.tooDeep();
  if (isInMergedNamespace(scopes, body)) throw refusals.mergedNamespace();
  if (scopes.refersToItself(body)) throw refusals.refersToItself(body.id?.name);
  if (nodesIn(body).some((node) => node.type === 'Identifier' && node.name === 'eval'))
    throw refusals.usesEval();
  const twice = scopes
    .localsOf(body)
    .find(({ defs }) => defs.length > 1 && defs.some(({ type }) => type !== 'Variable'));
  if (twice) throw refusals.declaredTwice(twice.name);
  const hasTry = own(body.body, 'TryStatement').length > 0;
  if (hasTry && own(body.body, 'YieldExpression').some((step) => mayRunOn(step, body)))
    throw refusals.endlessCatch();
}

/** The refusal of a `try` or a `using` in `body`. A plain function can take over only a `try` without steps. */
export const tryRefusal = (body: Node): Refusal =>
  hasUsing(body) || own(body, 'TryStatement').some(hasStep)
    ? refusals.tryOrUsing()
    : refusals.tryWithoutSteps();

/** The parts of a namespace see each other's exports, which the scopes do not show. */
const isInMergedNamespace = (scopes: Scopes, body: Node): boolean =>
  ancestorsOf(body)
    .filter(isNamespace)
    .some((node) => scopes.declaredBy(node).some(({ defs }) => defs.length > 1));

function nestsTooDeeply(body: Node): boolean {
  let level = [body];
  for (let depth = 0; depth < MOST_DEPTH && level.length > 0; depth++) {
    level = level.flatMap(childrenOf).filter((node) => hasStep(node) || hasReturn(node));
  }
  return level.length > 0;
}

const hasJump = (node: Node): boolean =>
  own(node, 'ContinueStatement').length + own(node, 'BreakStatement').length > 0;

/**
 * Whether a loop could go on after `step` has failed. Cleanup undoes the compiled `return` if it jumps, or
 * if it throws to a `catch`. Only the runtime can then stop the loop, since it stands outside the block.
 */
function mayRunOn(step: Node, body: Node): boolean {
  let [hasCleanup, isUndone] = [false, false];
  for (let node = parentOf(step); node && node !== body; node = parentOf(node)) {
    if (node.type === 'TryStatement') {
      isUndone ||= (hasCleanup && !!node.handler) || (!!node.finalizer && hasJump(node.finalizer));
      hasCleanup ||= !!node.finalizer;
    }
    // `for (using row of rows)` has its declaration as a child too.
    hasCleanup ||= childrenOf(node).some(isUsing);
    if (isUndone && isLoop(node)) return true;
  }
  return false;
}
