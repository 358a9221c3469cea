module.exports = {
  root: true,
  ignorePatterns: ['dist', 'coverage', 'perf/.cache'],
  env: { node: true, es2024: true },
  parser: '@typescript-eslint/parser',
  extends: ['eslint:recommended', 'plugin:@typescript-eslint/recommended'],
  rules: {
    // A block without steps is still a block.
    'require-yield': 'off',
    '@typescript-eslint/no-unused-vars': [
      'error',
      { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
    ],
  },
  overrides: [
    {
      files: ['lib/**/*.ts'],
      rules: {
        '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
        'no-sequences': ['error', { allowInParentheses: false }],
        'no-cond-assign': ['error', 'always'],
      },
    },
    {
      files: ['spec/**/*.ts'],
      // The specs try these on purpose.
      rules: { 'no-unsafe-finally': 'off', '@typescript-eslint/no-unused-expressions': 'off' },
    },
  ],
};
