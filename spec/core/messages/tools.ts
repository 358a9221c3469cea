// Mistakes in the use of `checkLaws` and the plugin.
import { isDeepStrictEqual } from 'node:util';
import { List, ok } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import doGen from 'do-gen/rollup';
import * as fc from 'fast-check';
import { checkPeer } from '../../../lib/core/peer.js';
import { compile, evaluate } from '../../compiler/compile.js';
import { mend, misuse } from './support.js';

const value = (payload) => fc.array(payload, { maxLength: 2 });
const equals = (a, b) => isDeepStrictEqual(a, b);
const check = (M, arbitrary = value) =>
  checkLaws(M, { value: arbitrary, equals, seed: 1, numRuns: 20 });
const nullable = { name: 'Nullable', pure: (a) => a, bind: (m, f) => (m === null ? null : f(m)) };
const wrapped = { pure: (a) => ({ value: a }), bind: (m, f) => (m === null ? null : f(m.value)) };
const emptying = {
  name: 'Emptying',
  pure: List.pure,
  bind: (m, f) => m.splice(0).flatMap((a) => f(a)),
};
const source =
  "import { do_, Result, ok } from '@/fp'; do_(Result, function* () { return yield* ok(1); });";

/** Compiles and runs a block whose helper takes `step` again after each exception. */
const polling = (step) =>
  evaluate(
    compile(`import { do_, doFn, err, Result } from 'do-gen';
      const attempt = doFn(Result, function* () { try { yield* err('down'); } finally { JSON.parse('{'); } });
      function* retrying() { for (let tries = 1; tries < 5000; tries++) try { ${step} } catch {} return 'gave up'; }
      export default do_(Result, function* poll() { return yield* retrying(); });`).code,
  );

export const tools = [
  misuse(
    () => polling("try { yield* err('down'); } finally { JSON.parse('{'); }"),
    mend('into a doFn of their own', () => polling('yield* attempt();'), ok('gave up')),
  ),
  misuse(
    () => checkLaws(List, {}),
    mend(
      '{ value: (payload) => arbitrary, equals: (a, b) => boolean }',
      () => check(List),
      undefined,
    ),
  ),
  misuse(
    () => checkLaws(List, { value, equals: () => {} }),
    mend('isDeepStrictEqual(a, b)', () => check(List), undefined),
  ),
  misuse(
    () => doGen({ reexports: '@/fp' }),
    mend('reexports: [', () => compile(source, { reexports: ['@/fp'] }).changed, true),
  ),
  misuse(
    () => checkPeer('do-gen/laws', 'fast-check', 4, '3.0.0'),
    mend(
      'fast-check@latest',
      () => checkPeer('do-gen/laws', 'fast-check', 4, fc.__version),
      undefined,
    ),
  ),
];

/** Reports of broken laws. They hold counterexamples, so they are not in `messages.txt`. */
export const brokenLaws = [
  misuse(
    () => check(nullable, (payload) => fc.option(payload)),
    mend(
      'Wrap each success, as in { value: T } | null',
      () => check(wrapped, (payload) => fc.option(payload.map(wrapped.pure))),
      undefined,
    ),
  ),
  misuse(
    () => check(emptying),
    mend(
      'Have bind make a new one',
      () => check({ ...emptying, bind: (m, f) => m.flatMap((a) => f(a)) }),
      undefined,
    ),
  ),
];
