import { FlatCompat } from '@eslint/eslintrc';
import js from '@eslint/js';
import doGen from 'do-gen/eslint';
import rules from './.eslintrc.cjs';

const compat = new FlatCompat({
  baseDirectory: import.meta.dirname,
  recommendedConfig: js.configs.recommended,
});

export default [
  ...compat.config(rules),
  {
    ...doGen.configs.recommended,
    files: ['demos/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
  },
];
