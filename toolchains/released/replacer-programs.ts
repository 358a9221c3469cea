// JSON replacers that read, assign, add and delete the fields of Options and Results.
import fc from 'fast-check';
import type { Program } from './program.js';

/** The documented JSON shapes as plain objects, with a method that JSON does not list. */
const PLAIN = `const plain = (fields) => Object.defineProperty(fields, 'unwrapOr', {
  value(other) { return this.ok || this.some ? this.value : other; },
});
const ok = (value) => plain({ ok: true, value });
const err = (error) => plain({ ok: false, error });
const some = (value) => plain({ some: true, value });`;

const { value } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('1', "'secret'", 'null'),
    fc
      .tuple(fc.constantFrom('ok', 'err', 'some'), tie('value'))
      .map(([make, inner]) => `${make}(${inner})`),
    fc.tuple(tie('value'), tie('value')).map(([a, b]) => `{ a: ${a}, b: [${b}] }`),
  ),
}));

const action = fc.constantFrom(
  "v.error = 'hidden';",
  "if ('value' in v) v.value = 'hidden';",
  "v.kind = v.ok ? 'success' : 'other';",
  "Object.assign(v, { note: 'added' });",
  'delete v.error;',
  'delete v.value;',
  'seen.push(v.ok, typeof v.value, typeof v.error, v.kind);',
  'seen.push(Object.keys(v));',
  'seen.push(v.constructor === Object, Object.getPrototypeOf(v) === Object.prototype);',
  'seen.push(typeof v.unwrapOr(0));',
  "if (v.ok === false) return { ...v, error: 'replaced' };",
);

/** Each gives the JSON, and what its replacer read. */
export const replacerPrograms: fc.Arbitrary<Program> = fc
  .record({
    value,
    first: fc.constantFrom(
      '',
      '',
      "if ('error' in v) this[key].error = 'changed in the original';",
    ),
    actions: fc.array(action, { minLength: 1, maxLength: 4 }),
  })
  .map(({ value, first, actions }) => {
    const rest = `const seen = [];
const json = JSON.stringify([err('password'), ${value}], function (key, v) {
  if (v?.ok === undefined && v?.some === undefined) return v;
  ${[first, ...actions].join('\n  ')}
  return v;
});
return { json, seen };`;
    return {
      source: `const { ok, err, some } = pkg;\n${rest}`,
      reference: `${PLAIN}\n${rest}`,
      traits: [],
    };
  });
