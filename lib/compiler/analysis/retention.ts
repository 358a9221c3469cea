// A lifted block's generator function is made by the first call that gets there, and is kept for good.
// Engines give all the closures of a call one record of their variables. So in
// `(data) => { const size = () => data.length; return do_(M, function* () {}); }`
// that function would keep the first `data` alive. Such a block stays as written: making its function
// elsewhere in the file would take its code out of a branch that a bundler drops.
import type { Scope } from 'eslint';
import type { Node } from 'estree';
import { ancestorsOf, contains } from '../ast.js';
import { runsAgain } from './lifts.js';
import type { Scopes } from './scopes.js';

/** The functions and class fields whose `this` an arrow function holds. */
function sharingThis({ nodes }: Scopes): Node[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'ThisExpression' && node.type !== 'Super') return [];
    const owners = ancestorsOf(node).filter(runsAgain);
    const owner = owners.find(({ type }) => type !== 'ArrowFunctionExpression');
    return owner && owner !== owners[0] ? owner : [];
  });
}

/** Whether a variable of some call around `body` is used by a closure other than the `lifted` bodies. */
function isHeld(
  { scope, references }: Scope.Variable,
  body: Node,
  lifted: ReadonlySet<Node>,
): boolean {
  const home = scope.variableScope.block;
  const holds = ({ identifier }: Scope.Reference): boolean => {
    const between = ancestorsOf(identifier as Node).filter(
      (node) => runsAgain(node) && node !== home && contains(home, node),
    );
    // A lifted block has its own copy, which matters only to the blocks inside it.
    const copy = between.findLastIndex(
      (node) => node === body || (lifted.has(node) && !contains(node, body)),
    );
    return between.slice(copy + 1).some((node) => !lifted.has(node));
  };
  return home.type !== 'Program' && references.some(holds);
}

/**
 * Those of the `liftable` bodies that would keep a call's variables alive. The bodies that may be
 * `compiled` count as closures, and may put their own variables in one.
 */
export function retainingBodies(
  scopes: Scopes,
  liftable: readonly Node[],
  compiled: ReadonlySet<Node>,
): Set<Node> {
  const holders = new Set([...sharingThis(scopes), ...compiled]);
  const lifted = new Set(liftable.filter((body) => !compiled.has(body)));
  const retains = (body: Node): boolean =>
    ancestorsOf(body).some(
      (node) =>
        holders.has(node) ||
        scopes.openedBy(node).some((variable) => isHeld(variable, body, lifted)),
    );
  // A block that stays as written is one more closure beside the others, so look again after each.
  const retaining = new Set<Node>();
  for (let count = -1; count < retaining.size;) {
    count = retaining.size;
    for (const body of liftable) {
      if (retaining.has(body) || !retains(body)) continue;
      retaining.add(body);
      lifted.delete(body);
    }
  }
  return retaining;
}
