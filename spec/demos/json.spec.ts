import { Result } from 'do-gen';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { json } from '../../demos/json/grammar.js';

function agree(text) {
  const expected = Result.try(() => JSON.parse(text)).toOption();
  const actual = json.run(text).toOption();
  expect(actual).toEqual(expected);
  // This also shows the order of keys, and that "__proto__" is one.
  expect(JSON.stringify(actual)).toBe(JSON.stringify(expected));
  return actual.some;
}

const space = fc.constantFrom('', '', ' ', '\r\n', '\t');
const spaced = (inner) => fc.tuple(space, inner, space).map((parts) => parts.join(''));
const string = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }).map((text) => JSON.stringify(text)),
  fc.constantFrom('"__proto__"', '"constructor"', '"a"', '"\\ud83d\\uDE00\\/\\b"', '"\\udc00"'),
);
const { documents } = fc.letrec((tie) => ({
  documents: spaced(
    fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('null', 'true', 'false', '-0', '0.10', '1E+400', '12e-1', '[ ]', '{ }'),
      fc.double().map((n) => JSON.stringify(n)),
      string,
      fc.array(tie('documents'), { maxLength: 3 }).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(spaced(string), tie('documents')), { maxLength: 3 })
        .map((members) => `{${members.map((member) => member.join(':'))}}`),
    ),
  ),
}));

it('gives what JSON.parse gives', () =>
  fc.assert(fc.property(documents, agree), { numRuns: 1000 }));

it('accepts and refuses the same damaged documents', () => {
  const verdicts = new Set();
  const damage = fc.constantFrom('', ...'"\\,:[]{}0-+.eEu/ \n\0\f\u00a0\ufeff');
  fc.assert(
    fc.property(documents, fc.nat(), fc.nat(2), damage, (text, place, cut, inserted) => {
      const at = place % (text.length + 1);
      verdicts.add(agree(text.slice(0, at) + inserted + text.slice(at + cut)));
    }),
    { numRuns: 3000 },
  );
  expect(verdicts).toEqual(new Set([true, false]));
});

it('keeps __proto__ as data', () => {
  const { value } = json.run('{"__proto__": {"admin": true}}');
  expect([Object.keys(value), value.admin]).toEqual([['__proto__'], undefined]);
});

it.each([
  ['[', ']'],
  ['{"a":', '}'],
])('takes 512 levels of %s, and refuses a million', (open, close) => {
  expect(json.run(`${open.repeat(512)}1${close.repeat(512)}`).ok).toBe(true);
  expect(json.run(open.repeat(1_000_000)).error.message).toMatch(/nested too deeply/);
});
