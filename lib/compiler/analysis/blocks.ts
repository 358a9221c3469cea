// Decides whether a block can be compiled at all. What only some statements rule out is in `emit`.
import type { Node, SimpleCallExpression } from 'estree';
import {
  ancestorsOf,
  childrenOf,
  hasReturn,
  hasStep,
  hasUsing,
  nodesIn,
  own,
  parentOf,
} from '../ast.js';
import { isNamespace } from '../erase-types.js';
import { Refusal } from '../refusal.js';
import { sourceOf } from './calls.js';
import type { Call, Source } from './calls.js';
import type { Import, Scopes } from './scopes.js';
import { lastNameOf } from './unseen.js';

const MONADS = ['Option', 'Result', 'List', 'Parser'] as const;

/** A block that may be compiled. */
export interface Block extends Source {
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
  if (!scopes.exportOf(call.node.callee)) {
    throw new Refusal(
      `${call.callee.name} comes from '${call.callee.source}', which the option "reexports" does not name`,
      `If that module re-exports do-gen, add it there`,
    );
  }
  const dictionary = first && scopes.importOf(first);
  const monad = MONADS.find((name) => name === scopes.exportOf(first));
  if (!dictionary || !monad) {
    throw new Refusal(
      'its dictionary is not the imported Option, Result, List or Parser',
      'Only those are compiled. A doFn, or a do_ that runs once, needs no change',
    );
  }
  if (extra.length > 0) throw new Refusal('it has more than two arguments', 'Leave out the others');

  const source = sourceOf(scopes, second);
  checkBody(scopes, source.body);
  const guarded = own(source.body.body, 'TryStatement').length > 0 || hasUsing(source.body.body);
  return { ...source, call, monad, dictionary, immediate: call.callee.name === 'do_', guarded };
}

function checkBody(scopes: Scopes, body: Source['body']): void {
  if (nestsTooDeeply(body.body))
    throw new Refusal(
      'its steps or returns are nested too deeply',
      'Move a part into a doFn of its own',
    );
  if (isInMergedNamespace(scopes, body))
    throw new Refusal('its namespace is declared more than once', 'Join the declarations');
  if (scopes.refersToItself(body))
    throw new Refusal(
      `its body refers to itself by name, as "${body.id?.name}"`,
      'Call the function that doFn makes, and give the body another name',
    );
  if (nodesIn(body).some((node) => node.type === 'Identifier' && node.name === 'eval'))
    throw new Refusal('it uses eval', 'Move that into a function outside the block');
  const twice = scopes
    .localsOf(body)
    .find(({ defs }) => defs.length > 1 && defs.some(({ type }) => type !== 'Variable'));
  if (twice) throw new Refusal(`it declares "${twice.name}" twice`, 'Rename one of them');
  const isEndless = own(body.body, 'TryStatement').some(
    (node) => node.finalizer && hasStep(node) && mayRunOn(node, body),
  );
  if (isEndless)
    throw new Refusal(
      'a catch in an endless loop could undo its failure',
      'Move the inner try and its finally into a doFn of their own',
    );
}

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

/** Whether an exception from a `finally` would keep the block going for ever. The runtime stops that. */
function mayRunOn(statement: Node, body: Node): boolean {
  let isCaught = false;
  for (let node = parentOf(statement); node && node !== body; node = parentOf(node)) {
    isCaught ||= node.type === 'TryStatement' && !!node.handler;
    if (node.type !== 'ForStatement' && node.type !== 'WhileStatement') continue;
    if (isCaught && (!node.test || node.test.type === 'Literal')) return true;
  }
  return false;
}
