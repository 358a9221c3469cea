// The other entries, as a user with their optional peers imports them.
import { List } from 'do-gen';
import forEsbuild from 'do-gen/esbuild';
import lint from 'do-gen/eslint';
import { checkLaws } from 'do-gen/laws';
import loader from 'do-gen/loader';
import compile from 'do-gen/rollup';
import { traceFailures, traceOf } from 'do-gen/trace';
import forWebpack from 'do-gen/webpack';
import type { Linter } from 'eslint';
import { array } from 'fast-check';

export const config: Linter.Config[] = [lint.configs.recommended, lint.configs.untyped];
export const plugins = [compile({ report: ({ line }) => void line.toFixed() })];
export const others = [forEsbuild({ reexports: ['@/fp'] }), forWebpack({ report: true }), loader];
export const check = () =>
  checkLaws(List, { value: (a) => array(a), equals: (a, b) => `${a}` === `${b}` });
export const traced = [traceFailures(), traceOf([])] as const;
