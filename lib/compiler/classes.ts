// The scope analysis knows neither decorators nor `accessor` fields. This puts both in forms that it can
// read. It changes only the syntax tree, and the source text stays as it is.
import type { Node } from 'estree';
import { nodesIn } from './ast.js';

/** A class, a member or a parameter, with the keys that this file reads. */
interface Part {
  type: string;
  decorators?: object[];
  typeAnnotation?: Node;
  value?: { params?: (Node & Part)[]; returnType?: Node } | null;
  left?: Part;
}

const FIELD = /^(TSAbstract)?(AccessorProperty|PropertyDefinition)$/;

const parametersOf = ({ value }: Part): (Node & Part)[] => value?.params ?? [];

function takeDecorators(part: Part): object[] {
  const { decorators = [] } = part;
  delete part.decorators;
  // Babel gives the decorators of `@dec name = value` to `name`.
  return part.left ? [...decorators, ...takeDecorators(part.left)] : decorators;
}

/** The first name of each type that a member's signature refers to, such as `A` for `A.B<1>`. */
function typeNamesOf(member: Part): Node[] {
  const signature = [member.typeAnnotation, member.value?.returnType, ...parametersOf(member)];
  return signature
    .flatMap((root) => (root ? nodesIn(root) : []))
    .flatMap((node) => {
      let name = Object(node).typeName;
      while (name?.type === 'TSQualifiedName') name = name.left;
      return name ?? [];
    });
}

/**
 * Makes every field a `PropertyDefinition`, and moves the expressions that a class evaluates for its
 * decorators to the key `decorators` of its `ClassBody`. A decorator of a method or of a parameter does
 * not see the method's variables, so that is the scope in which it runs.
 */
export function simplifyClasses(program: Node): void {
  for (const node of nodesIn(program)) {
    if (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') continue;
    // These are Babel's nodes, which have more keys than ESTree's.
    const [whole, body, ...members] = [node, node.body, ...node.body.body] as [
      Part,
      Part,
      ...Part[],
    ];
    for (const member of members) if (FIELD.test(member.type)) member.type = 'PropertyDefinition';
    const decorators = [whole, ...members, ...members.flatMap(parametersOf)].flatMap(
      takeDecorators,
    );
    // Under `emitDecoratorMetadata`, the `Clock` in `@dec clock: Clock` is read as a variable.
    if (decorators.length > 0) body.decorators = [...decorators, ...members.flatMap(typeNamesOf)];
  }
}
