import { all, do_, doFn, err, firstOf, Identity, List, Monoid, none, ok, Option } from 'do-gen';
import { optionT, promised, Reader, readerT, Result, resultT, Seq } from 'do-gen';
import { some, State, stateT, Task, traverse, writerT } from 'do-gen';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';

const remember = doFn(State, function* (id) {
  const seen = yield* State.get();
  if (seen.includes(id)) return false;
  yield* State.put([...seen, id]);
  return true;
});

describe('one body', () => {
  const parseRow = (line) => (line ? ok({ id: line }) : err('empty'));
  function* importRow(line) {
    const row = yield* parseRow(line);
    const isNew = yield* remember(row.id);
    if (!isNew) return yield* err('duplicate');
    return row;
  }
  const importAll = (M, lines) => traverse(M, lines, doFn(M, importRow));
  const rows = [{ id: 'a' }, { id: 'b' }];

  it('keeps the state after a failure in resultT(State)', () => {
    const run = (...lines) => importAll(resultT(State), lines).run().run([]);
    expect(run('a', 'b')).toEqual([ok(rows), ['a', 'b']]);
    expect(run('a', 'a', 'b')).toEqual([err('duplicate'), ['a']]);
    expect(run('a', '')).toEqual([err('empty'), ['a']]);
  });

  it.each([Result, Task])('serves stateT($name)', async (base) => {
    const run = async (...lines) => {
      const m = importAll(stateT(base), lines).run([]);
      return base === Task ? m.run() : m;
    };
    expect(await run('a', 'b')).toEqual(ok([rows, ['a', 'b']]));
    expect(await run('a', 'a')).toEqual(err('duplicate'));
    expect(await run('')).toEqual(err('empty'));
  });
});

it('backtracks a State helper with the search', () => {
  const M = stateT(List);
  const pairs = do_(M, function* ($) {
    for (let turn = 0; turn < 2; turn++) {
      if (!(yield* remember(yield* $(['a', 'b', 'c'])))) yield* $([]);
    }
  });
  expect(pairs.run([]).map(([, seen]) => seen.join(''))).toEqual([
    'ab',
    'ac',
    'ba',
    'bc',
    'ca',
    'cb',
  ]);
});

it('runs an interpreter whose environment, errors and state need no lift', async () => {
  const Logged = writerT(stateT(Task), Monoid.array());
  const Eval = readerT(resultT(Logged));
  const tick = State.modify((steps) => steps + 1);
  const lookUp = (scope, name) => (name in scope ? ok(scope[name]) : err(`unbound ${name}`));
  const expecting = (type, value) => (typeof value === type ? ok(value) : err(`not a ${type}`));
  const evaluate = doFn(Eval, function* (term) {
    yield* tick;
    if (typeof term === 'number') return term;
    if (typeof term === 'string') {
      yield* Logged.tell([term]);
      return yield* lookUp(yield* Reader.ask(), term);
    }
    const [form, left, right] = term;
    if (form === 'fn') return { name: left, body: right, scope: yield* Reader.ask() };
    const [a, b] = [yield* evaluate(left), yield* evaluate(right)];
    if (form === '+') return (yield* expecting('number', a)) + (yield* expecting('number', b));
    const { name, body, scope } = yield* expecting('object', a);
    return yield* Eval.local(() => ({ ...scope, [name]: b }), evaluate(body));
  });
  const run = async (term) => (await evaluate(term).run({}).run().run().run(0).run()).unwrap();
  const double = ['fn', 'n', ['+', 'n', 'n']];
  expect(await run(['call', double, ['+', 1, 2]])).toEqual([[ok(6), ['n', 'n']], 8]);
  expect(await run(['+', 1, 'y'])).toEqual([[err('unbound y'), ['y']], 3]);
  expect(await run(['+', 1, double])).toEqual([[err('not a number'), []], 3]);
});

describe('a generated tower', () => {
  const mix = doFn(State, function* (n) {
    const state = yield* State.get();
    yield* State.put(state * 2 + n);
    if (n === 4) throw new Error('four');
    return state;
  });
  const outcome = (n) => (n % 4 ? ok(n) : err(n));
  const plain = {
    State: (n) => (n % 3 ? mix(n) : State.modify((state) => state + n).map(() => n)),
    Reader: (n) => Reader.local((env) => env + n, Reader.ask()),
    Result: outcome,
    Option: (n) => outcome(n).toOption(),
    Task: (n) => Task.pure(n).flatMap(outcome),
    List: (n) => List.range(0, n % 3),
    Seq: (n) => Seq.range(0, n % 3),
  };
  // `own` spells a step of the layer's kind with the layer's operations.
  const layers = [
    {
      make: stateT,
      kind: 'State',
      own: (M, n) =>
        n % 3
          ? M.get().flatMap((state) =>
              M.put(state * 2 + n).map(() => {
                if (n === 4) throw new Error('four');
                return state;
              }),
            )
          : M.modify((state) => state + n).map(() => n),
    },
    { make: readerT, kind: 'Reader', own: (M, n) => M.asks((env) => env + n) },
    { make: resultT, kind: 'Result', own: (M, n) => (n % 4 ? M.pure(n) : M.fail(n)) },
    { make: optionT, kind: 'Option', own: (M, n) => (n % 4 ? M.pure(n) : M.fail()) },
    { make: (base) => writerT(base, Monoid.sum) },
  ];

  /** The dictionary, and the lifted form of each kind of step that it takes. */
  function build(base, chosen) {
    let M = base;
    let lifted = { [base.name]: plain[base.name], ...(base === Task && { Result: outcome }) };
    for (const { make, kind, own } of chosen) {
      const Layer = (M = make(M));
      lifted = Object.fromEntries(
        Object.entries(lifted).map(([name, step]) => [name, (n) => Layer.lift(step(n))]),
      );
      if (kind) lifted[kind] = (n) => own(Layer, n);
    }
    return { M, lifted };
  }

  async function finish(m, base, depth) {
    try {
      for (let layer = 0; layer < depth; layer++) m = m.run(layer + 1);
      if (base === Task) return await m.run();
      if (base === State || base === Reader) return m.run(10);
      return base === Seq ? [...m] : m;
    } catch (exception) {
      if (exception.message !== 'four') throw exception;
      return 'thrown';
    }
  }

  const forms = [
    (M, steps, events) =>
      do_(M, function* ($) {
        const values = [];
        try {
          for (const step of steps) values.push(yield* $(step()));
        } finally {
          events.push(values.length);
        }
        return values;
      }),
    (M, steps) =>
      all(
        M,
        steps.map((step) => step()),
      ),
    (M, steps) => steps.reduce((m, step) => m.flatMap(step), M.pure(0)),
    (M, steps) => (M.alt ? firstOf(M, ...steps) : traverse(M, steps, (step) => step())),
  ];

  it('gives for a plain step what it gives for the lifted form', async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(State, Reader, Result, Option, Task, List, Seq),
      fc.array(fc.constantFrom(...layers), { minLength: 1, maxLength: 4 }),
      fc.array(fc.tuple(fc.nat(20), fc.nat(11)), { minLength: 1, maxLength: 5 }),
      fc.constantFrom(...forms),
      async (base, chosen, picks, form) => {
        const { M, lifted } = build(base, chosen);
        const kinds = Object.keys(lifted);
        const observe = async (spelling) => {
          const steps = picks.map(
            ([kind, n]) =>
              () =>
                spelling[kinds[kind % kinds.length]](n),
          );
          const events = [];
          return [await finish(form(M, steps, events), base, chosen.length), events];
        };
        expect(await observe(plain)).toEqual(await observe(lifted));
      },
    );
    await fc.assert(property);
  });
});

describe('what plain steps leave alone', () => {
  const take = (M, step) =>
    do_(M, function* ($) {
      return yield* $(step);
    });

  it('is, which tells the values of the transformer', () => {
    expect(stateT(List).is([1])).toBe(false);
    expect(stateT(Seq).is('text')).toBe(false);
    expect(stateT(Result).is(State.get())).toBe(false);
    expect(resultT(Task).is(ok(1))).toBe(false);
    expect(readerT(Task).is(ok(1))).toBe(true);
    expect(readerT(Task).is(Reader.ask())).toBe(false);
  });

  it('lift, which passes over the layer of the same kind', () => {
    const M = resultT(Result);
    expect(take(M, err('e')).run()).toEqual(ok(err('e')));
    expect(take(M, M.lift(err('e'))).run()).toEqual(err('e'));
  });

  it('ensure, which ignores a plain value that close returns', () => {
    const M = stateT(Result);
    expect(
      M.ensure(
        () => M.get(),
        () => err('ignored'),
      ).run(1),
    ).toEqual(ok([1, 1]));
  });

  it('a string, which is a Seq only with lift', () => {
    const M = stateT(Seq);
    expect(() => [...take(M, 'ab').run(0)]).toThrow('Write M.lift(value)');
    expect([...take(M, M.lift('ab')).run(0)]).toEqual([
      ['a', 0],
      ['b', 0],
    ]);
  });

  it('a base without is', () => {
    expect(() => take(stateT(Identity), 1).run(0)).toThrow('expected a step of stateT(Identity)');
    expect(take(optionT(Identity), some(1)).run()).toEqual(some(1));
    expect(take(optionT(Identity), none).run()).toEqual(none);
  });

  it('a State block, which takes no step of the transformer around it', () => {
    expect(() => take(stateT(List), take(State, [1, 2])).run(0)).toThrow(
      'expected a step of State',
    );
  });

  it('a thenable of the base, which starts once', async () => {
    const then = vi.fn((resolve) => resolve(ok(1)));
    expect(await take(stateT(promised(Result)), { then }).run(0)).toEqual(ok([1, 0]));
    expect(then).toHaveBeenCalledOnce();
  });
});
