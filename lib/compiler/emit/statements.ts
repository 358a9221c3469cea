import type { DoWhileStatement, ForStatement, Node, SwitchStatement } from 'estree';
import type { VariableDeclaration, WhileStatement } from 'estree';
import { hasReturn, hasStep, isFunction } from '../ast.js';
import { refusals } from '../refusal.js';
import { afterStep, js, onLineOf, UNCOUNTED, UNCOUNTED_ELSE } from './code.js';
import type { Code } from './code.js';
import { lower } from './expressions.js';
import type { Steps } from './steps.js';

const LOOP = /^(For|While|DoWhile)/;

/** A statement of an Option, Result or Parser block, with early returns for its steps. */
export function statement(steps: Steps, node: Node, labels = ''): Code {
  const { copy } = steps.context;
  if (!hasStep(node) && !hasReturn(node)) return [labels, copy(node)];
  if (node.type === 'LabeledStatement')
    return statement(steps, node.body, `${labels}${node.label.name}: `);
  if (node.type === 'VariableDeclaration') {
    const declared = declaration(steps, node);
    return node.kind === 'var' ? js`{ ${declared} }` : declared;
  }
  const before: Code[] = [];
  const code = rest(steps, node, before);
  if (before.length === 0) return [labels, code];
  // A loop needs its label for `continue`. Elsewhere the label covers the steps, as a bundler may drop it.
  return LOOP.test(node.type)
    ? js`{ ${before} ${labels}${code} }`
    : js`${labels}{ ${before} ${code} }`;
}

/** What is left of a statement once the steps of its head have gone into `before`. */
function rest(steps: Steps, node: Node, before: Code[]): Code {
  const value = (inner: Node): Code => lower(steps, inner, before);
  const withHead = (head: Node): Code => around(steps, node, new Map([[head, value(head)]]));

  switch (node.type) {
    case 'ExpressionStatement':
      return [afterStep(node.expression), js`(${value(node.expression)});`];
    case 'ReturnStatement':
      return [
        afterStep(node.argument),
        steps.succeed(node.argument ? value(node.argument) : 'void 0'),
      ];
    case 'ThrowStatement':
      return js`throw (${value(node.argument)});`;
    case 'IfStatement':
      return withHead(node.test);
    case 'SwitchStatement':
      return node.cases.some(({ test }) => hasStep(test))
        ? numbered(steps, node, before)
        : withHead(node.discriminant);
    case 'ForInStatement':
    case 'ForOfStatement':
      if (hasStep(node.left)) throw refusals.stepInside('a pattern');
      checkHead(steps, node, [node.right]);
      return withHead(node.right);
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return loop(steps, node, before);
    case 'ClassDeclaration':
      throw refusals.stepInside('a class declaration');
    default:
      return around(steps, node);
  }
}

/** The source of `node` with the statements in it compiled, and `parts` in place. */
function around(steps: Steps, node: Node, parts = new Map<Node, Code>()): Code {
  const { copy } = steps.context;
  return copy(node, (inner) => {
    if (inner === node || parts.has(inner)) return parts.get(inner);
    if (isFunction(inner)) return copy(inner);
    if (inner.type === 'CatchClause' && hasStep(inner.param))
      throw refusals.stepInside('a pattern');
    return /Statement$|^(Variable|Class)Declaration$/.test(inner.type)
      ? [onLineOf(inner), statement(steps, inner)]
      : undefined;
  });
}

const namesOf = (steps: Steps, node: Node): string[] =>
  steps.context.scopes.declaredBy(node).map(({ name }) => name);

/** Moved out of its statement, a head would see an outer variable in place of the statement's own. */
function checkHead({ context: { scopes } }: Steps, node: Node, parts: Node[]): void {
  if (!parts.some(hasStep)) return;
  const used = scopes
    .openedBy(node)
    .find((variable) => parts.some((part) => scopes.uses(part, [variable])));
  if (used) throw refusals.stepInHead(used.name);
}

const declaration = (steps: Steps, { kind, declarations }: VariableDeclaration): Code =>
  declarations.map((declarator) => {
    const { id, init } = declarator;
    if (!init) return js`${kind} ${steps.context.copy(declarator)};`;
    if (hasStep(id)) throw refusals.stepInside('a pattern');
    const out: Code[] = [];
    const value = lower(steps, init, out);
    return js`${out} ${kind} ${steps.context.copy(id)} = (${value});`;
  });

/** A `switch` whose cases take steps: finds the matching case first, then switches on its number. */
function numbered(steps: Steps, node: SwitchStatement, before: Code[]): Code {
  checkHead(
    steps,
    node,
    node.cases.flatMap(({ test }) => test ?? []),
  );
  const wanted = steps.keep(lower(steps, node.discriminant, before), before);
  const found = steps.keep('-1', before);
  const parts = new Map<Node, Code>([[node.discriminant, found]]);
  node.cases.forEach(({ test }, index) => {
    if (!test) return;
    const out: Code[] = [];
    const tested = lower(steps, test, out);
    before.push(
      js`${UNCOUNTED_ELSE}if (${found} < 0) { ${out} ${UNCOUNTED_ELSE}if (${wanted} === (${tested})) ${found} = ${`${index}`}; }`,
    );
    parts.set(test, ` ${index}`);
  });
  return around(steps, node, parts);
}

/** Moves the update and the test of a loop to the top of its body, where statements fit. */
function loop(
  steps: Steps,
  node: ForStatement | WhileStatement | DoWhileStatement,
  before: Code[],
): Code {
  const { init, update } = node.type === 'ForStatement' ? node : {};
  if (![init, node.test, update].some(hasStep)) return around(steps, node);

  let start = '';
  if (init?.type === 'VariableDeclaration') {
    before.push(declaration(steps, init));
    // Declared again in the head, so that each turn still has its own copies.
    const names = init.kind === 'let' ? namesOf(steps, init) : [];
    const copies = names.map((name) => `${name} = ${steps.keep(name, before)}`);
    if (copies.length > 0) start = `let ${copies.join(', ')}`;
  } else if (init) steps.keep(lower(steps, init, before), before);

  const again = steps.keep('false', before);
  const [updating, testing]: [Code[], Code[]] = [[], []];
  if (update) steps.keep(lower(steps, update, updating), updating);
  if (node.test) {
    const goesOn = steps.keep(lower(steps, node.test, testing), testing);
    testing.push(`${UNCOUNTED}if (!${goesOn}) break;`);
  }
  const top =
    node.type === 'DoWhileStatement'
      ? js`if (${again}) { ${testing} }`
      : js`${update ? js`if (${again}) { ${updating} }` : ''} ${testing}`;
  return js`for (${start};; ${again} = true) { ${top} ${statement(steps, node.body)} }`;
}
