import { typedRule } from '../rule.js';
import { methodOf } from '../syntax.js';
import { returned } from '../types.js';

/** What to write in place of each method of a Task, so that the outcome stays what it was meant to be. */
const WAITING: Record<string, string> = {
  map: 'flatMap((x) => Task.promise(() => promise))',
  tap: 'flatMap((x) => Task.promise(() => promise).map(() => x))',
  mapErr: 'orElse((e) => Task.promise(() => promise).flatMap(Task.fail))',
  tapErr: 'orElse((e) => Task.promise(() => promise).flatMap(() => Task.fail(e)))',
};

/** Reports a callback that gives a promise to a method that does not wait for one. */
export const noAsyncCallback = typedRule(
  {
    docs: { description: 'Disallow an asynchronous callback to map, mapErr, tap and tapErr' },
    messages: {
      async:
        '{{method}} does not wait for a promise, so the work goes on unseen and a rejection is unhandled. {{advice}}',
    },
  },
  ({ file, report }) => {
    const { types } = file;
    for (const call of file.all('CallExpression')) {
      const [method, node] = [methodOf(call), call.arguments[0]];
      if (!node || !method || !/^(map|tap)(Err)?$/.test(method.name)) continue;
      // A type argument says that a promise is meant as the value.
      if ('typeArguments' in call && call.typeArguments) continue;
      const receiver = file.typesOf(method.receiver).find((type) => types.isMonadic(type));
      if (!receiver || !returned(file.typeOf(node)).some((type) => types.has(type, 'then')))
        continue;
      const [monad = ''] = types.stepsOf(receiver).map((step) => types.baseOf(step));
      // In the other monads a promise is an ordinary value, as that of a Reader often is.
      if (!/^(Task|Result|Option)$/.test(monad)) continue;
      const takesTasks = types
        .stepsOf(receiver)
        .every((step) => /^(Task|readerT\(Task\))$/.test(types.nameOf(step)));
      const advice =
        monad === 'Task'
          ? `Write ${WAITING[method.name]}${takesTasks ? '' : ', with M.lift around the Task'}.`
          : `Await it in a block of promised(${monad}).`;
      report({ node, messageId: 'async', data: { method: method.name, advice } });
    }
  },
);
