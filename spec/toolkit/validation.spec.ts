import { err, ok, Result, some, Task } from 'do-gen';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

describe('Result.validate', () => {
  it('gives all the values or all the errors of a tuple', () => {
    expect(Result.validate([1, -1, 2, -4].map((n) => (n > 0 ? ok(n) : err(n))))).toEqual(
      err([-1, -4]),
    );
    expect(Result.validate([ok(1), ok('a')])).toEqual(ok([1, 'a']));
    expect([Result.validate([]), Result.validate({})]).toEqual([ok([]), ok({})]);
  });

  it("traces a record's errors to their keys", () => {
    expect(Result.validate({ b: err(1), a: ok(2), ['__proto__']: err([3]) })).toEqual(
      err([
        { key: 'b', error: 1 },
        { key: '__proto__', error: [3] },
      ]),
    );
  });

  it('treats __proto__ and constructor as data', () => {
    const record = Object.setPrototypeOf(
      { ['__proto__']: ok({ admin: true }), constructor: ok(2) },
      null,
    );
    const { value } = Result.validate(record);
    expect(JSON.stringify(value)).toBe('{"__proto__":{"admin":true},"constructor":2}');
    expect(value.admin).toBeUndefined();
  });

  it.each([
    [[some(1)], /at \[0\] expected a step of Result, but got an Option/],
    [{ age: 7 }, /Result.validate at \["age"\] expected a step of Result, but got 7/],
    [new Array(1), /step of Result, but got undefined/],
    [new Set([err(1)]), /plain object, but got a Set/],
    [ok(1), /plain object, but got a Result/],
    [undefined, /plain object, but got undefined/],
  ])('names bad input: %o', (input, message) => {
    expect(() => Result.validate(input)).toThrow(message);
  });
});

describe.each([
  {
    library: 'zod',
    schema: z.object({ n: z.string().transform(Number) }),
    slow: (test) => z.string().refine(async (s) => test(s), 'taken'),
  },
  {
    library: 'valibot',
    schema: v.object({ n: v.pipe(v.string(), v.transform(Number)) }),
    slow: (test) =>
      v.pipeAsync(
        v.string(),
        v.checkAsync(async (s) => test(s), 'taken'),
      ),
  },
])('fromSchema with $library', ({ schema, slow }) => {
  it('gives the output or the issues', async () => {
    const { issues } = schema['~standard'].validate({ n: 1 });
    expect(issues).toHaveLength(1);
    expect(Result.fromSchema(schema, { n: '1' })).toEqual(ok({ n: 1 }));
    expect(Result.fromSchema(schema, { n: 1 })).toEqual(err(issues));
    expect(await Task.fromSchema(schema, { n: 1 }).run()).toEqual(err(issues));
  });

  it('takes an asynchronous schema only as a Task', async () => {
    const free = slow((name) => name !== 'root');
    expect(await Task.fromSchema(free, 'otter').run()).toEqual(ok('otter'));
    expect((await Task.fromSchema(free, 'root').run()).error[0].message).toBe('taken');
    expect(() => Result.fromSchema(free, 'otter')).toThrow(
      /which is asynchronous.*Task\.fromSchema/,
    );
  });
});

describe('fromSchema', () => {
  const broken = { '~standard': { validate: () => Promise.reject('boom') } };

  it("lets a validator's exception out, and leaves no rejection unhandled", async () => {
    await expect(Task.fromSchema(broken, 1).run()).rejects.toBe('boom');
    expect(() => Result.fromSchema(broken, 1)).toThrow(/which is asynchronous/);
  });

  it('names a transform that throws, which zod reports as a promise, and keeps the cause', async () => {
    const json = z.string().transform((text) => JSON.parse(text));
    const { error } = Result.try(() => Result.fromSchema(json, '{'));
    expect(error.message).toMatch(/a transform that throws/);
    await expect(error.cause).rejects.toBeInstanceOf(SyntaxError);
  });

  it('names swapped arguments', () => {
    expect(() => Result.fromSchema('input', broken)).toThrow(/a Standard Schema.*but got "input"/);
    expect(() => Task.fromSchema(null, broken)).toThrow(/a Standard Schema.*but got null/);
  });
});
