import type { Loops } from '../analysis/list.js';
import { isFunction } from '../ast.js';
import { js } from './code.js';
import type { Code } from './code.js';
import type { Context } from './context.js';

/** The statements of a List block as nested loops. */
export function nestedLoops({ $, copy, fresh }: Context, loops: Loops): Code {
  const answers = fresh();
  const answer = (value: Code, leave: string): Code =>
    js`{ ${answers}.push((${value})); ${leave} }`;

  /** `leave` ends the current branch. `last` says that the block ends where these statements do. */
  function emit([part, ...later]: Loops, leave: string, last: boolean): Code {
    if (!part) return last ? answer('void 0', leave) : '';
    if (part.kind === 'plain') {
      const code = copy(part.statement, (node) => {
        if (isFunction(node)) return copy(node);
        return node.type === 'ReturnStatement'
          ? answer(node.argument ? copy(node.argument) : 'void 0', leave)
          : undefined;
      });
      return js`${code}; ${emit(later, leave, last)}`;
    }
    if (part.kind === 'if') {
      const branches = js`{ ${emit(part.then, leave, false)} } else { ${emit(part.otherwise, leave, false)} }`;
      return js`if (${copy(part.test)}) ${branches} ${emit(later, leave, last)}`;
    }

    const [label, items, index] = [fresh(), fresh(), fresh()];
    const checked = js`${$}items((${copy(part.items)}))`;
    const source = part.onlyIf ? js`(${copy(part.onlyIf)}) ? ${checked} : [0]` : checked;
    const head = js`let ${items} = ${source}, ${index} = 0; ${index} < ${items}.length; ${index}++`;
    const [item, next] = [`${items}[${index}]`, `continue ${label};`];
    const pattern = part.binds?.declarations[0]?.id;
    const use = pattern
      ? js`${part.binds?.kind ?? ''} ${copy(pattern)} = ${item};`
      : part.returns
        ? answer(item, next)
        : '';
    return js`${label}: for (${head}) { ${use} ${emit(later, next, last)} } ${leave}`;
  }

  return js`const ${answers} = []; ${emit(loops, `return ${answers};`, true)}`;
}
