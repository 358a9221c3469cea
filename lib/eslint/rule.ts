import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { Blocks } from './blocks.js';
import { File } from './file.js';
import type { Services } from './file.js';
import { needsTypes, NOTICE } from './notice.js';
import { UntypedFile } from './untyped/file.js';

/** What a rule's check is given for a file that has types. */
export interface Lint {
  readonly file: File;
  readonly blocks: Blocks;
  report(problem: Rule.ReportDescriptor): void;
}

/** What a rule checks in a file that has no types. */
export type UntypedCheck = (file: UntypedFile, report: Lint['report']) => void;

type Reading = Omit<Lint, 'report'> | UntypedFile;

/** The programs that are being linted. The first rule to come reads one, and gives the notice. */
const open = new WeakMap<Node, Reading>();

function read(context: Rule.RuleContext): Reading {
  const services: Services | undefined = context.sourceCode.parserServices;
  if (services?.program) {
    const file = new File(context.sourceCode, services, /\.[cm]?jsx?$/.test(context.filename));
    return { file, blocks: new Blocks(file) };
  }
  if (needsTypes(context)) context.report({ loc: { line: 1, column: 0 }, messageId: 'untyped' });
  return new UntypedFile(context.sourceCode);
}

/** Makes a rule that runs `check` on each file that has types, and `checkUntyped` on the others. */
export const typedRule = (
  meta: Rule.RuleMetaData,
  check: (lint: Lint) => void,
  checkUntyped?: UntypedCheck,
): Rule.RuleModule => ({
  meta: { type: 'problem', schema: [], ...meta, messages: { ...meta.messages, untyped: NOTICE } },
  create: (context) => ({
    Program(program) {
      const reading = open.get(program) ?? read(context);
      open.set(program, reading);
      const report: Lint['report'] = (problem) => context.report(problem);
      if (reading instanceof UntypedFile) checkUntyped?.(reading, report);
      else check({ ...reading, report });
    },
    'Program:exit': (program) => void open.delete(program),
  }),
});
