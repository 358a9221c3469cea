import type { Node } from 'estree';
import type { Type } from 'typescript';
import type { File } from '../file.js';
import { typedRule } from '../rule.js';
import { nameOfValue } from '../steps.js';
import { asCall, methodOf } from '../syntax.js';
import { members } from '../types.js';

/** The lazy value that `node` treats as a promise: by `await`, or in `Promise.all` and its kin. */
export function awaitedWork(file: File, node: Node): Type | undefined {
  const { types } = file;
  const isLazy = (type: Type): boolean => types.isLazy(type) || types.isOnceOfLazy(type);
  if (node.type === 'AwaitExpression') {
    const awaited = file.typesOf(node.argument);
    // `Task | Promise<Task>` is awaited for the promise.
    const lazy = awaited.some((type) => types.has(type, 'then')) ? undefined : awaited.find(isLazy);
    return lazy ?? awaitedWork(file, node.argument);
  }
  const method = methodOf(node);
  const items = asCall(node)?.arguments[0];
  if (!items || !method || !/^(all|allSettled|race|any)$/.test(method.name)) return undefined;
  if (file.typeOf(method.receiver).symbol?.name !== 'PromiseConstructor') return undefined;
  return file
    .typesOf(items)
    .flatMap((type) => types.yielded(type) ?? [])
    .flatMap(members)
    .find(isLazy);
}

/** What to write in place of each method of `Promise`. `Task.race` ends at a failure, unlike `any`. */
const COMBINED: Record<string, string> = {
  all: 'Task.all(tasks)',
  allSettled: 'Task.all(tasks.map(Task.toResult))',
  race: 'Task.race(tasks)',
  any: 'firstOf(Task, () => a, () => b)',
};

/** Reports a Task that is treated as a promise. */
export const noAwaitedTask = typedRule(
  {
    docs: { description: 'Disallow awaiting a Task, or giving Tasks to Promise.all' },
    messages: {
      awaited:
        'This {{name}} is not a promise, so await does not run it. Write yield* task in a block, or await {{run}} elsewhere.',
      combined:
        'This {{name}} is not a promise, so Promise.{{method}} does not run it. Write yield* {{instead}} in a block, or await {{instead}}.run() elsewhere.{{note}}',
    },
  },
  ({ file, report }) => {
    for (const node of file.all('AwaitExpression', 'CallExpression')) {
      const work = awaitedWork(file, node);
      if (!work || (node.type === 'AwaitExpression' && awaitedWork(file, node.argument))) continue;
      const method = methodOf(node)?.name ?? '';
      const name = nameOfValue(file, work, undefined);
      const run = name === 'Task' ? 'task.run()' : 'value.run(…)';
      const note = method === 'any' ? ' That tries the Tasks one after another.' : '';
      const data = { name, run, method, note, instead: COMBINED[method] };
      report({ node, messageId: method ? 'combined' : 'awaited', data });
    }
  },
);
