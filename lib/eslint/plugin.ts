import type { Linter, Rule } from 'eslint';
import { noDroppedStep } from './rules/no-dropped-step.js';
import { noOuterAssignment } from './rules/no-outer-assignment.js';
import { noReturnedStep } from './rules/no-returned-step.js';
import { requireBinder } from './rules/require-binder.js';
import { returnFailure } from './rules/return-failure.js';

/** The rules, by name. */
export const rules: Record<string, Rule.RuleModule> = {
  'no-dropped-step': noDroppedStep,
  'no-returned-step': noReturnedStep,
  'return-failure': returnFailure,
  'require-binder': requireBinder,
  'no-outer-assignment': noOuterAssignment,
};

/** `recommended` turns every rule on for TypeScript files, in a flat config. */
export const configs: { readonly recommended: Linter.Config } = {
  recommended: {
    name: 'do-gen/recommended',
    files: ['**/*.{ts,tsx,mts,cts}'],
    rules: Object.fromEntries(Object.keys(rules).map((name) => [`do-gen/${name}`, 'error'])),
  },
};

/** The ESLint plugin. */
export const plugin = { meta: { name: 'do-gen' }, rules, configs };

configs.recommended.plugins = { 'do-gen': plugin };
