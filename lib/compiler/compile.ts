import type { Node } from 'estree';
import { hasCompiledMonad, judge } from './analysis/blocks.js';
import type { Call } from './analysis/calls.js';
import { judgeLift } from './analysis/lifts.js';
import { retainingBodies } from './analysis/retention.js';
import type { Scopes } from './analysis/scopes.js';
import { spanOf } from './ast.js';
import { emitBlock } from './emit/block.js';
import { replaceAll, rewrite } from './emit/code.js';
import type { Code } from './emit/code.js';
import type { Context } from './emit/context.js';
import { GLOBALS, Helpers } from './emit/helpers.js';
import { emitLifted } from './emit/lifted.js';
import { refusals, verdictOf } from './refusal.js';
import type { Verdict } from './refusal.js';
import { MagicString } from './vendor.js';

/** A mark that no name in the module contains. */
function freeMark(nodes: Node[]): string {
  const names = nodes.flatMap((node) => (node.type === 'Identifier' ? [node.name] : []));
  let mark = '_dg';
  while (names.some((name) => name.includes(mark))) mark += '_';
  return mark;
}

/** Tries one way to rewrite blocks, and keeps the reasons why it refuses some. */
class Attempts {
  readonly refusals = new Map<Call, Verdict>();

  try<T>(call: Call, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.refusals.set(call, verdictOf(error));
      return undefined;
    }
  }
}

/** Compiles what it can of a module's blocks, and lifts what it can of the rest. `output` is absent if that is none. */
export function compile(
  source: string,
  scopes: Scopes,
  calls: Call[],
): { output?: MagicString; verdicts: Map<Call, Verdict> } {
  // The whole module stays, since an unresolved name outside a block may assign a variable that it reads.
  if (scopes.unresolved) {
    const { verdict } = refusals.unresolved(scopes.unresolved.name);
    return { verdicts: new Map(calls.map((call) => [call, verdict])) };
  }
  const [compiling, lifting] = [new Attempts(), new Attempts()];
  const hidden = GLOBALS.find((name) => scopes.declares(name));
  const unlessHidden = <T>(plan: T): T => {
    if (plan && hidden) throw refusals.hiddenGlobal(hidden);
    return plan;
  };
  const plans = calls.map((call) => ({
    call,
    block: compiling.try(call, () => unlessHidden(judge(scopes, call))),
    lift: lifting.try(call, () => unlessHidden(judgeLift(scopes, call))),
  }));
  const blocks = plans.flatMap(({ block }) => block ?? []);
  const retaining = retainingBodies(
    scopes,
    plans.flatMap(({ lift }) => lift?.body ?? []),
    new Set(blocks.map(({ body }) => body)),
  );

  const edits = new Map<Node, Code>();
  // A call may stand in a block that is compiled before the generator that the call names.
  const pending = new Set<Node>(
    blocks.filter(({ variable }) => variable).map(({ call }) => call.node),
  );
  const editOf = (node: Node): Code | undefined => {
    const [start, end] = spanOf(node);
    return pending.has(node) ? () => edits.get(node) ?? { start, end } : edits.get(node);
  };
  let names = 0;
  const mark = freeMark(scopes.nodes);
  const context: Context = {
    scopes,
    source,
    helpers: new Helpers(mark),
    fresh: (meaning = '') => `${meaning}${mark}${names++}`,
    copy: (root, replace) => rewrite(root, (node) => replace?.(node) ?? editOf(node)),
  };

  const verdicts = new Map<Call, Verdict>();
  const endOf = ({ call, block }: (typeof plans)[number]): number =>
    spanOf(block?.body ?? call.node)[1];
  // Inner blocks end first, and so are ready when the block around them is copied.
  for (const { call, block, lift } of plans.sort((a, b) => endOf(a) - endOf(b))) {
    const compiled = block && compiling.try(call, () => emitBlock(context, block));
    for (const edit of compiled ?? []) edits.set(...edit);
    if (compiled) continue;

    if (lift && retaining.has(lift.body))
      lifting.refusals.set(call, refusals.besideClosure().verdict);
    else if (lift) lifting.try(call, () => edits.set(call.node, emitLifted(context, lift)));
    const isCompilable = hasCompiledMonad(scopes, call.node);
    const unlifted = isCompilable ? undefined : lifting.refusals.get(call);
    const verdict = unlifted ?? compiling.refusals.get(call);
    if (verdict && (isCompilable || !edits.has(call.node)))
      verdicts.set(call, {
        ...verdict,
        isMendable: verdict.isMendable && (isCompilable || !!unlifted),
      });
  }
  const [program] = scopes.nodes;
  if (edits.size === 0 || !program) return { verdicts };

  const output = new MagicString(source);
  const [start, end] = spanOf(program);
  replaceAll(output, [
    { start: 0, end: start },
    context.copy(program),
    { start: end, end: source.length },
  ]);
  const [firstImport] = spanOf(
    scopes.nodes.find(({ type }) => type === 'ImportDeclaration') ?? program,
  );
  for (const [offset, text] of context.helpers.insertions(firstImport))
    output.appendLeft(offset, text);
  return { output, verdicts };
}
