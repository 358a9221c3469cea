import { isDeepStrictEqual } from 'node:util';
import { checkLaws } from 'do-gen/laws';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const pure = (value) => ({ value, warnings: [] });
const options = {
  value: (payload) =>
    fc.tuple(payload, fc.array(fc.constant('w'))).map(([value, warnings]) => ({ value, warnings })),
  equals: isDeepStrictEqual,
  seed: 1,
};

it('shows the two values that should have been equal', () => {
  const forgetful = { pure, bind: (m, next) => next(m.value) };
  expect(() => checkLaws(forgetful, options)).toThrow(
    '{"value":0,"warnings":[]} should equal {"value":0,"warnings":["w"]}',
  );
});

it('names a bind that changes its argument, and ends', () => {
  function bind(m, next) {
    const { value, warnings } = next(m.value);
    m.warnings.push(...warnings);
    return { value, warnings: m.warnings };
  }
  expect(() => checkLaws({ pure, bind }, options)).toThrow('changed a value that it was given');
});
