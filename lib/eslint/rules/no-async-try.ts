import { isOperation } from '../operations.js';
import { typedRule } from '../rule.js';
import { returned } from '../types.js';

/** Reports `Result.try` of a function that gives a promise. */
export const noAsyncTry = typedRule(
  {
    docs: { description: 'Disallow giving Result.try an asynchronous function' },
    messages: {
      async:
        'Result.try does not wait for a promise, so it gives ok(promise) and misses a rejection. Write Task.try(() => promise, mapError).',
    },
  },
  ({ file, report }) => {
    for (const { callee, arguments: given } of file.all('CallExpression')) {
      const [node] = given;
      if (!node || !returned(file.typeOf(node)).some((type) => file.types.has(type, 'then')))
        continue;
      if (isOperation(file, callee, 'Result.try')) report({ node, messageId: 'async' });
    }
  },
);
