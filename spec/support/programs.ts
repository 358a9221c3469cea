// Random programs, and two ways to run them: as a block, and as nested binds.
import { binder, do_ } from 'do-gen';
import fc from 'fast-check';

const small = fc.nat(20);
const of = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });

const { statements } = fc.letrec((tie) => ({
  statements: fc.array(tie('statement'), { maxLength: 4 }),
  statement: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    of('effect', { n: small }),
    of('choice', { n: small }),
    of('bare yield', { n: small }),
    of('once', { n: small }),
    of('once, caught', { every: fc.integer({ min: 1, max: 3 }) }),
    of('once, nested', { body: tie('statements') }),
    of('fail', { every: fc.integer({ min: 1, max: 5 }) }),
    of('throw', { every: fc.integer({ min: 5, max: 20 }) }),
    of('long loop', { times: fc.nat(45) }),
    of('loop', { times: fc.nat(2), body: tie('statements') }),
    of('if', { even: tie('statements'), odd: tie('statements') }),
    of('nested', { body: tie('statements') }),
    of('finally', { body: tie('statements') }),
  ),
}));

const choices = (body = []) =>
  body.reduce(
    (sum, s) =>
      sum +
      +['choice', 'once'].includes(s.kind) +
      (s.times ?? 1) * choices(s.body ?? s.even) +
      choices(s.odd),
    0,
  );

/** Programs with few enough choices that every branch can be visited. */
export const programs = statements.filter((body) => choices(body) <= 5);

const mix = (total, value) => (total * 7 + value) % 1009;

function raise(caught) {
  throw { caught };
}

/** Runs a program as a block. `log` receives each entry to and exit from a `try`. */
export function asBlock(subject, program, log = [], start = 1) {
  const { M, effect, choice } = subject;
  const $ = binder(M);
  function* run(body, total) {
    for (const s of body) {
      if (s.kind === 'effect') total = mix(total, yield* $(effect(total + s.n)));
      if (s.kind === 'choice') total = mix(total, yield* $(choice(total + s.n)));
      if (s.kind === 'bare yield') total = mix(total, yield effect(total + s.n));
      if (s.kind === 'once') total = mix(total, yield* $.once(() => choice(total + s.n)));
      if (s.kind === 'once, nested')
        total = yield* $.once(() => asBlock(subject, s.body, log, total));
      if (s.kind === 'once, caught') {
        try {
          total = mix(total, yield* $.once(() => (total % s.every ? effect(total) : raise(total))));
        } catch (exception) {
          if (exception?.caught === undefined) throw exception;
          total = mix(total, exception.caught);
        }
      }
      if (s.kind === 'fail' && M.fail && total % s.every === 0) return yield* $(M.fail(total));
      if (s.kind === 'throw' && total % s.every === 0) throw `thrown at ${total}`;
      if (s.kind === 'long loop') for (let i = 0; i < s.times; i++) total += yield* $(M.pure(i));
      if (s.kind === 'loop') for (let i = 0; i < s.times; i++) total = yield* run(s.body, total);
      if (s.kind === 'if') total = yield* run(total % 2 ? s.odd : s.even, total);
      if (s.kind === 'nested') total = yield* $(asBlock(subject, s.body, log, total));
      if (s.kind === 'finally') {
        const id = log.length;
        log.push({ enter: id });
        try {
          total = yield* run(s.body, total);
        } finally {
          log.push({ exit: id });
        }
      }
    }
    return total;
  }
  return do_(M, () => run(program, start));
}

/** Runs a program as nested binds that end in `pure`. */
export function asBinds({ M, effect, choice }, program) {
  function run([s, ...rest], total, end) {
    if (!s) return end(total);
    const next = (later) => run(rest, later, end);
    const step = (m) => M.bind(m, (value) => next(mix(total, value)));
    const count = (i, sum) =>
      i === s.times ? next(sum) : M.bind(M.pure(i), (value) => count(i + 1, sum + value));
    switch (s.kind) {
      case 'effect':
      case 'bare yield':
        return step(effect(total + s.n));
      case 'choice':
      case 'once':
        return step(choice(total + s.n));
      case 'once, caught':
        return total % s.every ? step(effect(total)) : next(mix(total, total));
      case 'fail':
        return M.fail && total % s.every === 0 ? M.fail(total) : next(total);
      case 'throw':
        if (total % s.every === 0) throw `thrown at ${total}`;
        return next(total);
      case 'long loop':
        return count(0, total);
      case 'loop':
        return run(Array(s.times).fill(s.body).flat(), total, next);
      case 'if':
        return run(total % 2 ? s.odd : s.even, total, next);
      case 'nested':
      case 'once, nested':
        return M.bind(run(s.body, total, pure), next);
      case 'finally':
        return run(s.body, total, next);
    }
  }
  const pure = (value) => M.pure(value);
  return run(program, 1, pure);
}
