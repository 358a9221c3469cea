// An observable goes on from a step long after it was built, when the objects in it may have changed.
import { binder, defineMonad, do_ } from 'do-gen';
import fc from 'fast-check';
import * as rx from 'rxjs';
import { describe, expect, it } from 'vitest';

const subject = fc.nat(2);
const programs = fc.record({
  steps: fc.array(
    fc.record({
      kind: fc.constantFrom(
        ...['every', 'first', 'firstTwo', 'field', 'wrapped', 'combined', 'merged', 'observable'],
        ...['constants', 'nested', 'numbers'],
      ),
      from: subject,
    }),
    { minLength: 1, maxLength: 4 },
  ),
  emissions: fc.array(subject, { minLength: 1, maxLength: 6 }),
});

describe.each(['switchMap', 'mergeMap', 'concatMap'])('a block over RxJS with %s', (name) => {
  const Rx = defineMonad({ pure: (a) => rx.of(a), bind: (m, f) => m.pipe(rx[name]((a) => f(a))) });
  const $ = binder(Rx);

  it('keeps the value that a step gave after its subject has moved on', () => {
    const [user, clicks, seen] = [new rx.BehaviorSubject({ name: 'ann' }), new rx.Subject(), []];
    do_(Rx, function* () {
      const { name } = yield* $(user.pipe(rx.take(1)));
      return `${name} ${yield* $(clicks)}`;
    }).subscribe((line) => seen.push(line));
    clicks.next(1);
    user.next({ name: 'bob' });
    clicks.next(2);
    expect(seen).toEqual(['ann 1', 'ann 2']);
  });

  const asBlock = (steps) =>
    do_(Rx, function* () {
      const values = [];
      for (const step of steps) values.push(yield* $(step(asBlock)));
      return values;
    });
  const asBinds = ([step, ...rest], values = []) =>
    step ? Rx.bind(step(asBinds), (value) => asBinds(rest, [...values, value])) : Rx.pure(values);

  function emitted({ steps, emissions }, write) {
    let count = 0;
    const fresh = () => ({ id: count++, owner: { id: count++ } });
    const subjects = [new rx.BehaviorSubject(fresh()), new rx.ReplaySubject(1), new rx.Subject()];
    subjects[1].next(fresh());

    const stepOf = ({ kind, from }, write) => {
      const [source, other] = [subjects[from], subjects[(from + 1) % 3]];
      const first = () => source.pipe(rx.take(1));
      if (kind === 'every') return source;
      if (kind === 'first') return first();
      if (kind === 'firstTwo') return source.pipe(rx.take(2));
      if (kind === 'field') return source.pipe(rx.map(({ owner }) => owner));
      if (kind === 'wrapped') return source.pipe(rx.map((value) => ({ value })));
      if (kind === 'combined') return rx.combineLatest([source, other]);
      if (kind === 'merged') return rx.merge(source, other);
      if (kind === 'observable') return source.asObservable();
      if (kind === 'constants') return rx.of({ id: 'a' }, { id: 'b' });
      return kind === 'nested' ? write([first, () => other]) : rx.of(1, 2);
    };

    const seen = [];
    write(steps.map((step) => (write) => stepOf(step, write))).subscribe((all) => seen.push(all));
    for (const index of emissions) subjects[index].next(fresh());
    for (const subject of subjects) subject.complete();
    return seen;
  }

  it('gives what its nested binds give, while its subjects change', () => {
    fc.assert(
      fc.property(programs, (program) => {
        expect(emitted(program, asBlock)).toStrictEqual(emitted(program, asBinds));
      }),
    );
  });
});
