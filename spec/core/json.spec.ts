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

it.each([
  ['assigns', (value) => (value.error = 'hidden'), '{"ok":false,"error":"hidden"}'],
  ['adds', (value) => (value.code = 7), '{"ok":false,"error":"password","code":7}'],
  ['deletes', (value) => (delete value.error, (value.was = value.error)), '{"ok":false}'],
])('a replacer that %s a field changes the JSON, and not the Result', (_, change, json) => {
  const failure = err('password');
  const replacer = (_, value) => {
    if (value?.ok === false) change(value);
    return value;
  };
  expect(JSON.stringify(failure, replacer)).toBe(json);
  expect(failure).toStrictEqual(err('password'));
});

it('a replacer sees a plain object, whose methods use the fields that it has assigned', () => {
  const replacer = (key, value) => {
    if (key !== 'port') return value;
    value.value = 443;
    return [value.constructor === Object, value.unwrapOr(0)];
  };
  expect(JSON.stringify({ port: ok(80) }, replacer)).toBe('{"port":[true,443]}');
});

it('a replacer can also assign to the original', () => {
  function replacer(key, value) {
    if (key === 'token') this[key].value = 'hidden';
    return value;
  }
  const json = JSON.stringify({ token: ok('secret') }, replacer);
  expect(json).toBe('{"token":{"ok":true,"value":"hidden"}}');
});
