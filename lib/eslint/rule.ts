import type { Rule, SourceCode } from 'eslint';
import { Blocks } from './blocks.js';
import { File } from './file.js';
import type { Services } from './file.js';
import { needsTypes, NOTICE } from './notice.js';

/** What a rule's check is given. */
export interface Lint {
  readonly file: File;
  readonly blocks: Blocks;
  report(problem: Rule.ReportDescriptor): void;
}

/** The files that are being linted. The first rule to come reads a file, or gives the notice. */
const open = new WeakMap<SourceCode, Omit<Lint, 'report'> | undefined>();

function read(context: Rule.RuleContext): Omit<Lint, 'report'> | undefined {
  const services: Services | undefined = context.sourceCode.parserServices;
  if (services?.program) {
    const file = new File(context.sourceCode, services, /\.[cm]?jsx?$/.test(context.filename));
    return { file, blocks: new Blocks(file) };
  }
  if (needsTypes(context)) context.report({ loc: { line: 1, column: 0 }, messageId: 'untyped' });
  return undefined;
}

/** Makes a rule whose check runs once for each file that has types. */
export const typedRule = (
  meta: Rule.RuleMetaData,
  check: (lint: Lint) => void,
): Rule.RuleModule => ({
  meta: { type: 'problem', schema: [], ...meta, messages: { ...meta.messages, untyped: NOTICE } },
  create: (context) => ({
    Program() {
      const { sourceCode } = context;
      if (!open.has(sourceCode)) open.set(sourceCode, read(context));
      const shared = open.get(sourceCode);
      if (shared) check({ ...shared, report: (problem) => context.report(problem) });
    },
    'Program:exit': () => void open.delete(context.sourceCode),
  }),
});
