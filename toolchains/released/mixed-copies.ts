// A program may load two versions of the package. Their values must keep running inside each other, which
// holds only while the members that `lib/core/protocol.ts` calls frozen keep their names.
import type { Package } from './builds.js';

/** Expressions in which `outer` runs what `inner` has made. */
const PROGRAMS = [
  `outer.do_(outer.Result, function* () {
    try { return yield* inner.ok(1); } finally { yield* inner.err('closed'); }
  })`,
  `outer.do_(inner.Option, function* () { return (yield* outer.some(1)) + (yield* inner.some(2)); })`,
  `outer.do_(outer.State, function* () {
    yield* inner.do_(inner.State, function* () { yield* outer.State.put((yield* inner.State.get()) + 1); });
    return yield* outer.State.get();
  }).run(1)`,
  `[[outer, inner], [inner, inner, inner, outer], [outer, outer, outer, inner]].map((makers) => {
    const log = [];
    const level = (n) => makers[n % makers.length].do_(makers[n % makers.length].State, function* () {
      yield* inner.State.modify((starts) => starts + 1);
      try {
        if (n === 0) throw 'bottom';
        return (yield* inner.do_(inner.State, function* () { return n; })) + (yield* level(n - 1));
      } catch (exception) {
        if (n < 20) throw exception;
        return yield* outer.State.gets((starts) => starts * 1000);
      } finally {
        log.push(n);
      }
    });
    return [level(30).run(0), inner.State.pure().flatMap(() => level(30)).run(0), log];
  })`,
  `outer.do_(outer.Reader, function* () {
    return yield* inner.Reader.local((n) => n + 1, outer.Reader.ask());
  }).run(1)`,
  `outer.do_(outer.List, function* ($) {
    const pair = yield* $(inner.do_(inner.List, function* ($) { return [yield* $([1, 2])]; }));
    return [...pair, yield* $([3, 4])];
  })`,
  `[...outer.do_(outer.Seq, function* ($) {
    return yield* $(inner.Seq.take(inner.do_(inner.Seq, function* ($) { return yield* $(outer.Seq.range(0)); }), 2));
  })]`,
  `outer.do_(outer.stateT(outer.Result), function* () {
    const S = inner.stateT(inner.Result);
    return yield* inner.do_(S, function* () { return (yield* S.get()) + (yield* S.lift(outer.ok(1))); });
  }).run(1)`,
  `outer.do_(outer.promised(inner.Result), function* ($) {
    return yield* $(inner.do_(inner.promised(outer.Result), function* () { return yield* outer.err('no'); }));
  })`,
  `outer.Task.all([
    inner.do_(inner.Task, async function* () { return yield* await outer.Task.promise(async () => 1); }),
    inner.Task.race([inner.Task.sleep(1).map(() => 'first'), outer.Task.sleep(60_000)]),
    inner.Task.each([1, 2], () => outer.Task.sleep(0), { concurrency: 2 }),
    inner.Task.retry(inner.Task.try(async (signal) => signal.aborted), { times: 1 }),
    inner.Task.within((body) => body('tx'), (tx) => outer.Task.pure(tx)),
    inner.Task.timeout(outer.Task.sleep(60_000), 1, () => 'late').orElse(outer.ok),
  ]).run()`,
  `(async (log) => [await outer.Task.timeout(
    inner.Task.bracket(
      inner.ok(),
      () => inner.Task.all([inner.Task.sleep(60_000), outer.Task.sleep(60_000)]),
      () => inner.Task.promise(async () => log.push('released')),
    ), 1, () => 'late').run(), log])([])`,
  `['1+2', '1+', '1x', '(1', ''].map((text) => {
    const { choice, commit, end, many, memo, operators, regex, spanned, text: word } = inner.Parser;
    const term = memo(choice(regex(/\\d/), inner.do_(inner.Parser, function* () {
      yield* outer.Parser.text('(');
      return yield* commit(spanned(many(outer.Parser.regex(/\\d/))).flatMap(() => word(')')));
    })));
    return outer.do_(outer.Parser, function* () {
      const first = yield* operators(term, []);
      const rest = yield* outer.Parser.many(word('+').flatMap(() => term));
      yield* end;
      return [first, rest];
    }).run(text);
  })`,
];

async function answerOf(program: string, outer: Package, inner: Package): Promise<string> {
  try {
    return JSON.stringify(await new Function('outer', 'inner', `return ${program}`)(outer, inner));
  } catch (exception) {
    return `throws ${exception}`;
  }
}

/** Describes each program that throws, or that gives another answer with two versions than with one. */
export async function faultsOfMixing(current: Package, released: Package): Promise<string[]> {
  const faults = [];
  for (const program of PROGRAMS) {
    const expected = await answerOf(program, released, released);
    const answers = [
      await answerOf(program, current, released),
      await answerOf(program, released, current),
    ];
    if (answers.some((answer) => answer !== expected || answer.startsWith('throws'))) {
      faults.push(`${program}\n\nIt gives ${answers.join(' and ')}\nOne version gives ${expected}`);
    }
  }
  return faults;
}
