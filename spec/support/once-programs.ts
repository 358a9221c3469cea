// Random blocks that call each other, and mix `$.once` with plain steps. Every object comes from a step,
// so nested binds say which of them must be equal.
import { binder, doFn } from 'do-gen';
import fc from 'fast-check';

const statement = fc.record({
  isOnce: fc.boolean(),
  gives: fc.constantFrom('numbers', 'fresh', 'taken', 'holders', 'call', 'filtered call', 'throw'),
  n: fc.nat(3),
});

const CALLS = ['call', 'filtered call'];

/** The statements of a block, of the block that it calls, and so on. */
export const oncePrograms = fc
  .array(fc.array(statement, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
  .filter((blocks) => {
    const size = (steps, inner) =>
      steps.reduce((total, { gives }) => total * (CALLS.includes(gives) ? inner : 2), 1);
    return blocks.reduceRight((inner, steps) => size(steps, inner), 2) <= 128;
  });

/** The same program with each call in a `$.once`, so that no replay calls a block again. */
export const withCallsOnce = (blocks) =>
  blocks.map((steps) => steps.map((s) => (CALLS.includes(s.gives) ? { ...s, isOnce: true } : s)));

/** Writes a value out with a number for each object, which shows the objects that are equal. */
function shape(value, seen = []) {
  if (typeof value !== 'object') return String(value);
  if (seen.includes(value)) return `#${seen.indexOf(value)}`;
  seen.push(value);
  return `(${Object.values(value).map((part) => shape(part, seen))})`;
}

const THROWN = 'thrown';

/** Runs a program by `blocks` or by `binds`, and counts the calls of the functions of `$.once`. */
export function runOnceProgram({ M, among, observe }, program, form) {
  const $ = binder(M);
  let calls = 0;

  function stepOf({ isOnce, gives, n }, level, taken) {
    calls += +isOnce;
    const last = taken.at(-1);
    if (gives === 'throw') throw THROWN;
    if (gives === 'fresh') return among([{ n }, { n }], 0);
    if (gives === 'taken') return among(taken.slice(-2), 0);
    if (gives === 'holders') return among([{ last }, [taken[0]]], 0);
    if (gives === 'numbers' || level + 1 === program.length) return among([n, n + 1], 0);
    const inner = call(level + 1, n % 2 ? last : n);
    return gives === 'call' ? inner : M.bind(inner, (answer) => M.pure([answer]));
  }
  function caught(exception) {
    if (exception !== THROWN) throw exception;
    return THROWN;
  }
  const answer = (level, taken) => (level === 0 ? shape(taken) : { taken });

  const block = doFn(M, function* (level, given) {
    const taken = [given];
    for (const s of program[level]) {
      try {
        const make = () => stepOf(s, level, taken);
        taken.push(yield* s.isOnce ? $.once(make) : $(make()));
      } catch (exception) {
        taken.push(caught(exception));
      }
    }
    return answer(level, taken);
  });

  function binds(level, taken) {
    const s = program[level][taken.length - 1];
    if (!s) return M.pure(answer(level, taken));
    let step;
    try {
      step = stepOf(s, level, taken);
    } catch (exception) {
      return binds(level, [...taken, caught(exception)]);
    }
    return M.bind(step, (item) => binds(level, [...taken, item]));
  }

  const call = form === 'blocks' ? block : (level, given) => binds(level, [given]);
  return { answers: observe(call(0, 0)), calls };
}
