import { expect, it } from 'vitest';
import { evaluate } from '../../demos/filter/evaluate.js';
import { parseFilter } from '../../demos/filter/grammar.js';

const row = { price: 4, tag: 'a"b', order: null, notes: true, sizes: [1, 2] };
const run = (source) => evaluate(parseFilter(source).unwrap(), row);

it.each([
  ['price < 10 and not (tag = "old" or tag in ["a", "b"])', true],
  ['price = 4 or price = 5 and price = 6', true],
  ['NOT price = 4 Or price = 4', true],
  [' # cheap\nprice >= 4.5 # really', false],
  ['tag = "a\\"b" and order = null and notes != false', true],
  ['2 in sizes and not price in []', true],
])('%s is %s', (source, passes) => expect(run(source).value).toBe(passes));

it.each([
  ['price < 10 adn tag = "x"', '1:12: expected "and", "or" or end of input, found "adn"'],
  ['price <> 10', '1:7: write != for "is not"'],
  ['price == 10', '1:7: write = to compare'],
  ['price =< 10', '1:7: write <= or >=, with the = last'],
  ["tag = 'old'", '1:7: write a string in straight double quotes, as in "old"'],
  ['tag = "old', '1:7: this string has no closing quote'],
  ['(price < 10', '1:12: expected ")", "and" or "or", found end of input'],
  ['price < 10)', '1:11: expected "and", "or" or end of input, found ")"'],
  ['price < 10 and', '1:15: expected a condition, found end of input'],
  ['price < 10 && a = 1', '1:12: write "and" or "or" in words'],
  ['tag in [1 2]', '1:11: expected "," or "]", found "2"'],
  ['tag in ("a")', '1:5: write a list in square brackets, as in: tag in ["a", "b"]'],
  ['tag not in ["a"]', '1:5: put "not" first, as in: not tag in ["a"]'],
  ['price < $10', '1:9: expected a field or a value, found "$"'],
  ['1 < price < 10', '1:11: join two comparisons with "and"'],
  [
    '(price < ) x and\n(tag = 1 or or a == 2)',
    '1:10: expected a field or a value, found ")"',
    '1:12: expected "and", "or" or end of input, found "x"',
    '2:13: expected a condition, found "or"',
    '2:18: write = to compare',
  ],
])('says what is wrong with %s', (source, ...messages) =>
  expect(parseFilter(source).error.map(({ message }) => message)).toEqual(messages),
);

it.each([
  ['price < "10"  # ten', '"10"', /price is a number, which < cannot compare with a string/],
  ['price = 4 and tag in [old]', 'old', /no field old, only price, tag/],
  ['tag in price', 'price', /needs a list, but this is a number/],
])('points at the type error of %s', (source, text, reason) =>
  expect(run(source).error).toMatchObject({ at: { text }, reason: expect.stringMatching(reason) }),
);
