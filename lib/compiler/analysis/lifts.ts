// V8 builds a class for every new generator function, which is what makes an inline `do_` slow. A lifted
// block's generator is made once, and takes the variables that it reads as parameters.
import type { Node } from 'estree';
import { ancestorsOf, hasStep, isFunction, isLoop, nodesIn, parentOf } from '../ast.js';
import { isNamespace } from '../erase-types.js';
import { refusals } from '../refusal.js';
import { inPlaceSourceOf } from './calls.js';
import type { Call, BlockSource } from './calls.js';
import { decidingVariables, mayHaveDeadBranch } from './constants.js';
import type { Scopes } from './scopes.js';
import { checkSettled } from './settled.js';
import { takesMoreThanBinder, usesArguments } from './tail.js';

/** An inline block that can be lifted. */
export interface Lift extends BlockSource {
  readonly call: Call;
  readonly dictionary: Node;
  readonly variables: string[];
}

/** Whether the code in `node` may run many times. */
export const runsAgain = (node: Node): boolean =>
  isFunction(node) || node.type === 'PropertyDefinition';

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
  if (hasStep(dictionary)) throw refusals.dictionaryIsStep();
  if (scopes.hasEval) throw refusals.usesEval();
  if (usesArguments(scopes, body)) throw refusals.readsArguments();
  if (takesMoreThanBinder(body)) throw refusals.otherParameters();
  if (scopes.refersToItself(body)) throw refusals.refersToItself(body.id?.name);
  // JSX calls a function that it does not name, which may be a local.
  if (nodesIn(body).some(({ type }) => type.startsWith('JSX'))) throw refusals.hasJsx();
  if (above.some(isNamespace)) throw refusals.inNamespace();
  checkPrivateNames(body, above);

  const variables = scopes.capturedBy(body);
  for (const variable of variables) {
    if (isNamespace(Object(variable.defs[0]?.parent))) throw refusals.localEnum(variable.name);
    // `emitDecoratorMetadata` reads a class by its name, and finds nothing if a parameter hides that.
    const isMetadata = variable.references.some(
      ({ identifier }) => parentOf(identifier as Node)?.type === 'ClassBody',
    );
    if (isMetadata) throw refusals.decoratorName(variable.name);
    checkSettled(scopes, variable, body);
  }
  const decider = decidingVariables(scopes, body).find((variable) => variables.includes(variable));
  if (decider) throw refusals.decidesCode(decider.name);
  // Passing a local would keep its value in the bundle, although only a dead branch may read it.
  const local = variables.find(({ defs }) => defs[0]?.type !== 'Parameter');
  if (local && mayHaveDeadBranch(scopes, body)) throw refusals.mayBeDropped(local.name);
  return { ...source, call, dictionary, variables: variables.map(({ name }) => name) };
}

/** A private name is a new one each time that its class is made, and a lifted body would keep the first. */
function checkPrivateNames(body: Node, above: Node[]): void {
  const member = nodesIn(body).find((node) => node.type === 'PrivateIdentifier');
  const isRemade = above
    .slice(above.findIndex(({ type }) => type === 'ClassBody'))
    .some((node) => isFunction(node) || isLoop(node));
  if (member && isRemade) throw refusals.privateMember(member.name);
}
