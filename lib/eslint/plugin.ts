import type { Linter, Rule } from 'eslint';
import { checkPeers } from './peers.js';
import { noAsyncCallback } from './rules/no-async-callback.js';
import { noAsyncTry } from './rules/no-async-try.js';
import { noAwaitedTask } from './rules/no-awaited-task.js';
import { noDroppedStep } from './rules/no-dropped-step.js';
import { noHelperCleanup } from './rules/no-helper-cleanup.js';
import { noInterruptibleCleanup } from './rules/no-interruptible-cleanup.js';
import { noOuterAssignment } from './rules/no-outer-assignment.js';
import { noReturnedStep } from './rules/no-returned-step.js';
import { noStepAsCondition } from './rules/no-step-as-condition.js';
import { noWrongStep } from './rules/no-wrong-step.js';
import { requireBinder } from './rules/require-binder.js';
import { returnFailure } from './rules/return-failure.js';

checkPeers();

/** The rules, by name. */
export const rules: Record<string, Rule.RuleModule> = {
  'no-dropped-step': noDroppedStep,
  'no-returned-step': noReturnedStep,
  'return-failure': returnFailure,
  'require-binder': requireBinder,
  'no-outer-assignment': noOuterAssignment,
  'no-async-callback': noAsyncCallback,
  'no-async-try': noAsyncTry,
  'no-awaited-task': noAwaitedTask,
  'no-helper-cleanup': noHelperCleanup,
  'no-interruptible-cleanup': noInterruptibleCleanup,
  'no-step-as-condition': noStepAsCondition,
  'no-wrong-step': noWrongStep,
};

/**
 * Flat configs. `recommended` turns every rule on for TypeScript and JavaScript files, and needs
 * type information. `untyped` turns on the rules that also work without it, for every linted file.
 */
export const configs: { readonly recommended: Linter.Config; readonly untyped: Linter.Config } = {
  recommended: {
    name: 'do-gen/recommended',
    files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'],
    rules: Object.fromEntries(Object.keys(rules).map((name) => [`do-gen/${name}`, 'error'])),
  },
  untyped: {
    name: 'do-gen/untyped',
    settings: { 'do-gen': { requireTypes: false } },
    rules: {
      'do-gen/no-dropped-step': 'error',
      'do-gen/no-returned-step': 'error',
      'do-gen/no-wrong-step': 'error',
    },
  },
};

/**
 * ESLint's cache knows a plugin by its name and version, and a spec holds that to the package's.
 * With the namespace, `extends` renames the rules for a plugin that is registered under another name.
 */
const meta = { name: 'do-gen', namespace: 'do-gen', version: '0.5.0' };

/** The ESLint plugin. */
export const plugin = { meta, rules, configs };

for (const config of Object.values(configs)) config.plugins = { 'do-gen': plugin };
