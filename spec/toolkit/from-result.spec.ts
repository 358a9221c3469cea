import { err, fromResult, List, ok, Option, optionT, promised, readerT, Result } from 'do-gen';
import { none, Parser, resultT, Seq, some, State, stateT, Task } from 'do-gen';
import * as neverthrow from 'neverthrow';
import { expect, it } from 'vitest';
import { Never } from '../support/foreign.js';

const same = (m) => m;

it.each([
  [Option, same, some(1), none],
  [Result, same, ok(1), err('no')],
  [List, same, [1], []],
  [Seq, Array.from, [1], []],
  [Task, (m) => m.run(), ok(1), err('no')],
  [promised(Result), same, ok(1), err('no')],
  [Parser, (m) => m.run('').mapErr(({ reason }) => reason), ok(1), err('no')],
  [Never, same, neverthrow.ok(1), neverthrow.err('no')],
  [resultT(State), (m) => m.run().run(0), [ok(1), 0], [err('no'), 0]],
  [optionT(List), (m) => m.run(), [some(1)], [none]],
  [stateT(Result), (m) => m.run(0), ok([1, 0]), err('no')],
  [readerT(Task), (m) => m.run(0).run(), ok(1), err('no')],
])('fromResult gives a success and a failure of $0.name', async (M, run, success, failure) => {
  expect(await run(fromResult(M, ok(1)))).toEqual(success);
  expect(await run(fromResult(M, err('no')))).toEqual(failure);
});

it('fromResult refuses a dictionary without fail even for a success, and what is no Result', () => {
  expect(() => fromResult(State, ok(1))).toThrow(
    'fromResult needs a dictionary with fail, and State has none',
  );
  expect(() => fromResult(Task, some(1))).toThrow('option.toResult');
  expect(() => fromResult(ok(1))).toThrow('Pass one first');
});
