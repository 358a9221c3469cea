import { isDeepStrictEqual } from 'node:util';
import { shortCircuit } from 'do-gen';
import { checkLaws } from 'do-gen/laws';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

describe.each([undefined, null])('where the failure is %s,', (nothing) => {
  const optionsFor = (M) => ({
    value: (numbers) => fc.option(numbers.map(M.pure), { nil: nothing }),
    equals: isDeepStrictEqual,
  });
  const bare = { pure: (a) => a, bind: (m, next) => (m === nothing ? m : next(m)) };
  const wrapped = { pure: (value) => ({ value }), bind: (m, next) => m && next(m.value) };
  const advice = `A type such as T | ${nothing} cannot tell that success from its failure.`;

  it('a success that is not wrapped is refused, with the reason', async () => {
    const options = optionsFor(bare);
    expect(() => checkLaws(bare, options)).toThrow(`laws:\n- pure(${nothing}) is a success`);
    expect(() => checkLaws(bare, options)).toThrow(advice);
    const equals = async (a, b) => a === b;
    await expect(checkLaws(bare, { ...options, equals })).rejects.toThrow(advice);
  });

  it('the same dictionary from shortCircuit is refused', () => {
    const M = shortCircuit({ pure: (a) => a, succeeded: (m) => m !== nothing, unwrap: (m) => m });
    expect(() => checkLaws(M, optionsFor(M))).toThrow(advice);
  });

  it('a map that turns it into a failure is refused', () => {
    const orFail = (a) => (a === nothing ? a : wrapped.pure(a));
    const M = { ...wrapped, map: (m, f) => m && orFail(f(m.value)) };
    expect(() => checkLaws(M, optionsFor(M))).toThrow(`laws:\n- map keeps ${nothing}`);
  });

  it('an is that does not know such a success is refused', () => {
    const M = { ...wrapped, is: (m) => m === nothing || m.value !== nothing };
    expect(() => checkLaws(M, optionsFor(M))).toThrow(`laws:\n- is accepts pure(${nothing})`);
  });

  it('a wrapped success passes, and equals is given only numbers', () => {
    const seen = new Set();
    const equals = (a, b) => {
      for (const m of [a, b]) if (m) seen.add(typeof m.value);
      return a?.value === b?.value;
    };
    checkLaws(wrapped, { ...optionsFor(wrapped), equals });
    expect([...seen]).toEqual(['number']);
  });
});
