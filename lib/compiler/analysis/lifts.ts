// V8 builds a class for every new generator function, which is what makes an inline `do_` slow. A lifted
// block's generator is made once, and takes the variables that it reads as parameters.
import type { Scope } from 'eslint';
import type { Node } from 'estree';
import { ancestorsOf, contains, hasStep, isFunction, isLoop, nodesIn } from '../ast.js';
import { isNamespace } from '../erase-types.js';
import { Refusal } from '../refusal.js';
import { inPlaceSourceOf } from './calls.js';
import type { Call, Source } from './calls.js';
import type { Scopes } from './scopes.js';
import { checkSettled } from './settled.js';
import { takesMoreThanBinder, usesArguments } from './tail.js';

/** An inline block that can be lifted. */
export interface Lift extends Source {
  readonly call: Call;
  readonly dictionary: Node;
  readonly variables: string[];
}

/** Whether the code in `node` may run many times. */
const runsAgain = (node: Node): boolean => isFunction(node) || node.type === 'PropertyDefinition';

/** Gives the lift of `call`, or nothing if that is no inline block in a function. Throws a `Refusal`. */
export function judgeLift(scopes: Scopes, call: Call): Lift | undefined {
  const { node } = call;
  const [dictionary, second, ...extra] = node.arguments;
  const source = inPlaceSourceOf(second);
  const above = ancestorsOf(node);
  const isInline = scopes.exportOf(node.callee) === 'do_' && above.some(runsAgain);
  if (
    !isInline ||
    !source ||
    !dictionary ||
    dictionary.type === 'SpreadElement' ||
    extra.length > 0
  )
    return undefined;

  const { body } = source;
  const refuse = (cause: string, fix = 'Make the block with doFn'): never => {
    throw new Refusal(cause, fix);
  };
  if (hasStep(dictionary)) refuse('its dictionary is a step', 'Put that in a const first');
  if (scopes.hasEval) refuse('the file uses eval', 'Move the eval to another file');
  if (usesArguments(scopes, body))
    refuse('it reads "arguments"', 'Give the body a parameter for $');
  if (takesMoreThanBinder(body))
    refuse('its body has other parameters than a plain $', 'Leave them out');
  if (scopes.refersToItself(body))
    refuse(`its body refers to itself by name, as "${body.id?.name}"`);
  // JSX calls a function that it does not name, which may be a local.
  if (nodesIn(body).some(({ type }) => type.startsWith('JSX'))) refuse('it has JSX');
  if (above.some(isNamespace)) refuse('it is in a namespace');

  const variables = scopes.capturedBy(body);
  for (const variable of variables) {
    if (isNamespace(Object(variable.defs[0]?.parent)))
      refuse(`it reads the local enum "${variable.name}"`, 'Move that to the top of the file');
    checkSettled(scopes, variable, body);
  }
  return { ...source, call, dictionary, variables: variables.map(({ name }) => name) };
}

/**
 * Decides where lifted generators are made. In place is best, since their lines stay. But a function holds
 * all that any closure of the calls around it holds, so beside another closure it moves to the top level.
 */
export class Placement {
  /** The functions and class fields whose `this` an arrow function holds. */
  private readonly sharingThis = new Set<Node | undefined>();

  constructor(
    private readonly scopes: Scopes,
    /** The bodies that will hold no variable, because they are lifted. */
    private readonly lifted: ReadonlySet<Node>,
    /** The bodies that may be compiled, which can put their variables in a closure. */
    private readonly compiled: ReadonlySet<Node>,
    private readonly mayMove: boolean,
  ) {
    for (const node of scopes.nodes) {
      if (node.type !== 'ThisExpression' && node.type !== 'Super') continue;
      const owners = ancestorsOf(node).filter(runsAgain);
      const owner = owners.find(({ type }) => type !== 'ArrowFunctionExpression');
      if (owner !== owners[0]) this.sharingThis.add(owner);
    }
  }

  /** Whether the generator must move. Throws a `Refusal` if it can neither move nor stay. */
  mustMove({ body }: Lift): boolean {
    const above = ancestorsOf(body);
    const moves = above.some(
      (node) =>
        this.sharingThis.has(node) ||
        this.compiled.has(node) ||
        this.scopes.openedBy(node).some((variable) => this.isHeld(variable, body)),
    );
    if (moves && !this.mayMove)
      throw new Refusal(
        'it is beside another closure, and Bun would show the wrong lines for it',
        'Make the block with doFn',
      );
    // A private name can be used only inside its class, and is a new one each time that the class is made.
    const member = nodesIn(body).find((node) => node.type === 'PrivateIdentifier');
    const isRemade = above
      .slice(above.findIndex(({ type }) => type === 'ClassBody'))
      .some((node) => isFunction(node) || isLoop(node));
    if (!member || !(moves || isRemade)) return moves;
    throw new Refusal(
      `it uses "#${member.name}" beside another closure, or in a class that is made more than once`,
      'Reach it through a member that is not #private, or make the block with doFn',
    );
  }

  /** Whether a variable of some call is used by a closure that will be left. */
  private isHeld({ scope, references }: Scope.Variable, body: Node): boolean {
    const home = scope.variableScope.block;
    const holds = ({ identifier }: Scope.Reference): boolean => {
      const between = ancestorsOf(identifier as Node).filter(
        (node) => runsAgain(node) && node !== home && contains(home, node),
      );
      // A lifted block has its own copy, which matters only to the blocks inside it.
      const copy = between.findLastIndex(
        (node) => node === body || (this.lifted.has(node) && !contains(node, body)),
      );
      return between.slice(copy + 1).some((node) => !this.lifted.has(node));
    };
    return home.type !== 'Program' && references.some(holds);
  }
}
