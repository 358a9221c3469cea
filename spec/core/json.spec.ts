import { err, none, ok, Option, Result, some } from 'do-gen';
import { expect, it } from 'vitest';

it('a replacer sees an Option or a Result with its methods', () => {
  const unwrapped = (_, value) => (value?.unwrapOr ? value.unwrapOr(null) : value);
  const state = { a: some(1), b: none, c: [ok(2), err('no')] };
  expect(JSON.stringify(state, unwrapped)).toBe('{"a":1,"b":null,"c":[2,null]}');
});

it('a replacer and a reviver can store values and bring them back', () => {
  const replacer = (_, value) => {
    if (Option.is(value)) return { option: { ...value } };
    return Result.is(value) ? { result: { ...value } } : value;
  };
  const reviver = (_, value) => {
    if (value?.option) return Option.from(value.option);
    return value?.result ? Result.from(value.result) : value;
  };
  const state = { user: ok({ nickname: some('otter'), age: none }), last: err('offline') };
  const revived = JSON.parse(JSON.stringify(state, replacer), reviver);
  expect(revived).toStrictEqual(state);
  expect(revived.user.unwrap().nickname.unwrapOr('')).toBe('otter');
});
