// checkLaws passes a lawful dictionary and refuses broken ones, whether or not `equals` waits.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { List } from 'do-gen';
import type { Monad, TypeLambda } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import * as fc from 'fast-check';

interface OptionalLambda extends TypeLambda {
  readonly type: this['value'] | undefined;
}

const Optional: Monad<OptionalLambda> = {
  pure: (value) => value,
  bind: (m, next) => (m === undefined ? undefined : next(m)),
};
const FirstOnly: typeof List = { ...List, alt: (first) => first };

const optionals = (numbers: fc.Arbitrary<number>) => fc.option(numbers, { nil: undefined });
const arrays = (numbers: fc.Arbitrary<number>) => fc.array(numbers, { maxLength: 3 });
const now = { equals: (a: unknown, b: unknown) => isDeepStrictEqual(a, b), seed: 1 };
const later = { equals: async (a: unknown, b: unknown) => isDeepStrictEqual(a, b), seed: 1 };

const unwrapped = /laws:\n- pure\(undefined\) is a success/;
const shrunk = /laws:\n- alt skips a failure \(seed 1\)\n {2}counterexample: a = 0, m = \[0\]\n/;

// A global plugin that waits must not keep checkLaws from throwing at once.
fc.installGlobalPlugin(fc.beforeEach(async () => {}));

assert.equal(checkLaws(List, { ...now, value: arrays }), undefined);
assert.throws(() => checkLaws(Optional, { ...now, value: optionals }), unwrapped);
assert.throws(() => checkLaws(FirstOnly, { ...now, value: arrays }), shrunk);

// CommonJS has no top-level await. A rejection still makes Node exit with an error.
void Promise.all([
  checkLaws(List, { ...later, value: arrays }),
  assert.rejects(checkLaws(Optional, { ...later, value: optionals }), unwrapped),
  assert.rejects(checkLaws(FirstOnly, { ...later, value: arrays }), shrunk),
]);
