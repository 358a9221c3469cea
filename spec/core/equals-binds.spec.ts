import { do_ } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { objectBinds, objectBlock, objectPrograms } from '../support/object-programs.js';
import { asBinds, asBlock, programs } from '../support/programs.js';
import { bare, copied, defined, everyStack, outcome, shipped } from '../support/subjects.js';

describe.each([...shipped, ...everyStack, ...copied, ...bare])('$name', (subject) => {
  const { M, choice } = subject;
  const agree = async (left, right) => {
    expect(await outcome(subject, left)).toStrictEqual(await outcome(subject, right));
  };

  it('gives a random block what its nested binds give', () =>
    fc.assert(
      fc.asyncProperty(programs, (program) =>
        agree(
          () => asBlock(subject, program),
          () => asBinds(subject, program),
        ),
      ),
    ));

  it('obeys the monad laws through the notation', () => {
    const then = (m, f) =>
      do_(M, function* ($) {
        return yield* $(f(yield* $(m)));
      });
    const f = (n) => choice(n * 2 + 1);
    return fc.assert(
      fc.asyncProperty(fc.nat(200), async (n) => {
        await agree(
          () => then(M.pure(n), f),
          () => f(n),
        );
        await agree(
          () => then(choice(n), M.pure),
          () => choice(n),
        );
        await agree(
          () => then(then(choice(n), f), choice),
          () => then(choice(n), (a) => then(f(a), choice)),
        );
      }),
      { numRuns: 40 },
    );
  });
});

describe.each([...shipped, ...everyStack, ...copied])('$name', (subject) => {
  it('leaves every try of a random block once, innermost first', () =>
    fc.assert(
      fc.asyncProperty(programs, async (body) => {
        const log = [];
        await outcome(subject, () => asBlock(subject, [{ kind: 'finally', body }], log));
        const open = [];
        for (const event of log) {
          if ('enter' in event) open.push(event.enter);
          else expect(event.exit).toBe(open.pop());
        }
        expect(log).not.toEqual([]);
        expect(open).toEqual([]);
      }),
    ));
});

describe.each([...shipped, ...everyStack, ...copied, ...defined])('$name', (subject) => {
  it('gives a block that compares and looks up its own objects what its binds give', () =>
    fc.assert(
      fc.asyncProperty(objectPrograms, async (program) => {
        expect(await outcome(subject, () => objectBlock(subject, program))).toStrictEqual(
          await outcome(subject, () => objectBinds(subject, program)),
        );
      }),
      { numRuns: 40 },
    ));
});
