import { typedRule } from '../rule.js';
import { finalizersOf } from '../syntax.js';

/** Reports a bare helper whose `finally` suspends, which undoes the closing of its caller. */
export const noHelperCleanup = typedRule(
  {
    docs: { description: 'Disallow steps in the finally of a bare helper that waits' },
    messages: {
      resumes:
        'This step is in the finally of a bare {{name}} helper, so after a failure or an abort its caller goes on instead of stopping. Make the helper with doFn({{dictionary}}, function* (…) { … }).',
    },
  },
  ({ file, blocks, report }) => {
    const { types } = file;
    for (const step of file.all('YieldExpression')) {
      const [helper, node] = [blocks.at(step), step.argument];
      if (!node || !helper || helper.call || finalizersOf(step).length === 0) continue;
      const name = types.nameOf(helper.lambda);
      // Successes never suspend in Option and Result. In Task even those of Result do.
      if (!/^Task$|promised\(|\((Task|Result|Option)\)/.test(name)) continue;
      const dictionary = name === 'Task' ? name : 'M';
      report({ node, messageId: 'resumes', data: { name, dictionary } });
    }
  },
);
