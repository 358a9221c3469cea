// Each piece of advice that a typed rule gives is followed here, and the program is then run.
import { err, none, ok, some, Task } from 'do-gen';
import { rules } from 'do-gen/eslint';
import * as neverthrow from 'neverthrow';
import { beforeAll, expect, it } from 'vitest';
import { header, lintAll, value } from './lint.js';
import { run } from './run.js';

const ran = (M, body, input = '') => `${value(M, body)}.run(${input})`;
const called = (M, body) => `doFn(${M}, function* () { ${body} })()`;
const script = (body) => `(async () => { ${body} })()`;
const failed = err('e');

/** Each case has words of the message, a program with «the mistake→what the words say», and its answer. */
const cases: [string, string, unknown, logged?: unknown[]][] = [
  // no-dropped-step
  ['Write yield* before it', value('Result', '«→yield* »check();'), failed],
  ['or void to discard it', value('Result', '«→void »check(); return 1;'), ok(1)],
  ['yield* $(…) around it', value('Async', '«find()→yield* $(find())»;'), failed],
  [
    'where $ is binder(M)',
    called('Async', '«find()→const $ = binder(Async); yield* $(find())»;'),
    failed,
  ],
  ['after converting it', value('Option', '«check()→yield* check().toOption()»;'), none],
  [
    'move it into the block',
    value(
      'Result',
      '«items.forEach((id) => { check(id); });→for (const id of items) yield* check(id);»',
    ),
    failed,
  ],
  ['await task.run()', script('«save(1)→await save(1).run()»;'), undefined, [1]],
  ['value.run(…)', script('State.gets((n: number) => log(n))«→.run(1)»;'), undefined, [1]],
  [
    'Write yield* before it, in a block',
    script(`function* h() { yield* check(); } «h()→return ${value('Result', 'yield* h();')}»;`),
    failed,
  ],
  [
    'yield* all(M, array)',
    value('Result', '«items.map(check)→yield* all(Result, items.map(check))»;'),
    failed,
  ],
  [
    'yield* $(all(M, array))',
    value('Async', '«items.map(find)→yield* $(all(Async, items.map(find)))»;'),
    failed,
  ],
  [
    'yield* Task.all(array)',
    ran('Task', '«items.map(save)→yield* Task.all(items.map(save))»;'),
    failed,
    [1],
  ],
  [
    'In place of forEach',
    ran('Task', '«items.forEach((id) => save(id))→for (const id of items) yield* save(id)»;'),
    failed,
    [1],
  ],
  [
    'flatMap((x) => step(x).map(() => x))',
    'task.«tap((x) => Task.sleep(x))→flatMap((x) => Task.sleep(x).map(() => x))».run()',
    ok(1),
  ],
  [
    'orElse((e) => step(e).flatMap(() => M.fail(e)))',
    'save(1).«tapErr(() => task)→orElse((e) => task.flatMap(() => Task.fail(e)))».run()',
    failed,
    [1],
  ],
  [
    'Elsewhere, call its run method',
    script('const soon = (f: () => void) => f(); await soon(() => save(1)«→.run()»);'),
    undefined,
    [1],
  ],
  ['$(promise) in a block of promised', value('Async', 'yield* $(find()«.then(ok)→»);'), failed],
  ['or Task.from(() => promise)', ran('Task', 'yield* Task.«promise→from»(find);'), failed],
  [
    'all(M, array) in place of Promise.all',
    value('Async', 'yield* $(«Promise.all([find()]).then(ok)→all(Async, [find()])»);'),
    failed,
  ],
  ['void (yield* …)', value('Async', '«→void (»yield* $(find().then(ok))«→)»; return 1;'), ok(1)],
  ['Write .run()', script('await save(1).run«→()»;'), undefined, [1]],
  ['which gives a promise', 'rx.firstValueFrom(rx.defer(() => task«→.run()»))', ok(1)],
  [
    'Call its run method',
    script('const job: () => Promise<unknown> = async () => task«→.run()»; return job();'),
    ok(1),
  ],
  ['flatMap in place of map', 'task.«map→flatMap»(save).run()', failed, [1]],
  ['Task.defer(() => task)', 'Task.«promise(async→defer(» () => save(1)).run()', failed, [1]],
  [
    'Write yield* before it',
    ran('Import', '«→yield* »State.put(2);') + '.run(0)',
    [ok(undefined), 2],
  ],
  [
    'yield* $(…) around it',
    ran('P', '«guard(List, false)→yield* $(guard(List, false))»;', '0'),
    [],
  ],
  // no-returned-step
  ['return yield* step', ran('Import', 'return «→yield* »check();') + '.run(0)', [failed, 0]],
  ['return yield* step', value('Result', 'return «→yield* »check();'), failed],
  ['return yield* $(step)', value('Async', 'return «find()→yield* $(find())»;'), failed],
  [
    'where $ is binder(M)',
    called('Async', 'return «find()→yield* binder(Async)(find())»;'),
    failed,
  ],
  [
    'write out the type',
    script(
      `const r«→: Result<Result<boolean, 'e'>>» = ${value('Result', 'return check();')}; return r;`,
    ),
    ok(failed),
  ],
  [
    'Task.promise(() => promise)',
    ran('Task', 'return «→yield* Task.promise(() => »Promise.resolve(1)«→)»;'),
    ok(1),
  ],
  [
    'Task.from(() => promise)',
    ran('Task', 'return «find()→yield* Task.from(() => find())»;'),
    failed,
  ],
  [
    'Task.promise(() => promise)',
    ran('Job', 'return «Promise.resolve(1)→yield* Task.promise(() => Promise.resolve(1))»;', '0') +
      '.run()',
    ok([1, 0]),
  ],
  [
    '$(promise.then((value) => M.pure(value)))',
    value(
      'Async',
      'return «Promise.resolve(1)→yield* $(Promise.resolve(1).then((value) => Async.pure(value)))»;',
    ),
    ok(1),
  ],
  // no-awaited-task
  ['await task.run()', script('return await task«→.run()»;'), ok(1)],
  ['await value.run(…)', script('return await Reader.ask<number>()«→.run(1)»;'), 1],
  [
    'yield* task in a block',
    `${value('Task', 'const n = «await→yield*» task; return [n];', 'async ')}.run()`,
    ok([1]),
  ],
  ['Task.all(tasks)', '«Promise.all([task, task])→Task.all([task, task]).run()»', ok([1, 1])],
  [
    'Task.all(tasks.map(Task.toResult))',
    '«Promise.allSettled(items.map(save))→Task.all(items.map(save).map(Task.toResult)).run()»',
    ok([failed]),
    [1],
  ],
  ['Task.race(tasks)', '«Promise.race([task])→Task.race([task]).run()»', ok(1)],
  [
    'firstOf(Task, () => a, () => b)',
    '«Promise.any([save(1), task])→firstOf(Task, () => save(1), () => task).run()»',
    ok(1),
    [1],
  ],
  // no-step-as-condition
  ['Write .ok after it', 'check()«→.ok» ? 1 : 2', 2],
  ['Write .some after it', 'Option.fromNullable(stats.n)«→.some» ? 1 : 2', 2],
  ['yield* step in a block', ran('Task', 'return («→yield* »Task.pure(false)) ? 1 : 2;'), ok(2)],
  [
    'yield* $(step) in a block',
    value('Async', 'return («find()→yield* $(find())») ? 1 : 2;'),
    failed,
  ],
  ['.unwrapOr(fallback)', 'check()« ?? 3→.unwrapOr(3)»', 3],
  ['.orElse(…)', 'check()« ?? ok(3)→.orElse(() => ok(3))»', ok(3)],
  ['(yield* step) ?? fallback', ran('Task', 'return («→yield* »Task.pure(stats.n)) ?? 3;'), ok(3)],
  // no-wrong-step
  [
    'M.lift(step)',
    script(
      `const M = stateT(Job); return ${ran('M', 'return yield* «Job.get()→M.lift(Job.get())»;', '0')}.run(1).run();`,
    ),
    ok([[1, 0], 1]),
  ],
  [
    'option.toResult(() => error)',
    ran('Import', `return yield* none«→.toResult(() => 'e')»;`) + '.run(0)',
    [failed, 0],
  ],
  ['step.run(…)', ran('Task', 'return yield* App.ask()«→.run({ id: 1 })»;'), ok({ id: 1 })],
  ['yield* $(task.run())', value('Async', 'return yield* «task→$(task.run())»;'), ok(1)],
  [
    'option.toResult(() => error)',
    value('Result', `return yield* some(1)«→.toResult(() => 'e')»;`),
    ok(1),
  ],
  ['result.toOption()', value('Option', 'return yield* result«→.toOption()»;'), some(1)],
  [
    'fromResult(M, result)',
    ran('P', 'return yield* «check()→$(fromResult(P, check()))»;', '0'),
    [],
  ],
  ['parser.run(text)', value('Result', `return yield* Parser.text('a')«→.run('a')»;`), ok('a')],
  [
    'do_(Task, …)',
    `«${value('Result', 'return yield* task;')}→${ran('Task', 'return yield* task;')}»`,
    ok(1),
  ],
  [
    'Take it in a block of Option',
    `«${value('State', 'return yield* some(1);')}→${value('Option', 'return yield* some(1);')}»`,
    some(1),
  ],
  [
    'Add that to the type',
    script(
      `const r: Result<void, 'f'«→ | 'e'»> = ${value('Result', 'yield* check();')}; return r;`,
    ),
    failed,
  ],
  [
    'convert it with mapErr',
    script(
      `const r: Result<void, 'f'> = ${value('Result', `yield* check()«→.mapErr(() => 'f')»;`)}; return r;`,
    ),
    err('f'),
  ],
  ['Write yield*.', value('Result', 'return yield«→*» result;'), ok(1)],
  ['Pass the error itself', `guard(Result, flag, «() => →»'e')`, failed],
  [
    'condition ? M.pure(undefined) : M.fail(error)',
    value(
      'Result',
      `yield* «guard(Result, flag, () => 'e')→flag ? Result.pure(undefined) : Result.fail('e')»;`,
    ),
    failed,
  ],
  // require-binder and return-failure
  ['Write yield* $(…)', value('List', 'return yield* «items→$(items)»;'), [1]],
  ['where $ is binder(M)', called('List', 'return yield* «items→binder(List)(items)»;'), [1]],
  [
    'yield* all(M, array)',
    value('Result', 'return yield* «[result]→all(Result, [result])»;'),
    ok([1]),
  ],
  [
    'yield* $(all(M, array))',
    value('Never', 'return yield* «[foreign()]→$(all(Never, [foreign()]))»;'),
    neverthrow.ok([1]),
  ],
  ['Write return before it', value('Result', `«→return »yield* err('e');`), failed],
  // no-outer-assignment
  [
    'Return the value instead',
    `«${value('List', 'total += yield* $([1, 2]);')}→${value('List', 'return yield* $([1, 2]);')}.reduce((a, b) => a + b)»`,
    3,
  ],
  [
    'change a copy that the block makes',
    value('List', 'const own = «items→[...items]»; own.push(yield* $([2, 3])); return own;'),
    [
      [1, 2],
      [1, 3],
    ],
  ],
  ...[
    ['List', (m) => m],
    ['Seq', (m) => `[...${m}]`],
    ['P', (m) => `${m}.run(0).map(([answer]) => answer)`],
  ].map(([M, answersOf]): (typeof cases)[number] => [
    'as in yield* $.once(() => [count++])',
    answersOf(
      value(
        M,
        'const id = «total++→yield* $.once(() => [total++])»; return id + (yield* $([10, 20]));',
      ),
    ),
    [10, 20],
  ]),
  [
    '[count++]), where $ is binder(M)',
    called('List', 'return «total++→yield* binder(List).once(() => [total++])»;'),
    [0],
  ],
  [
    'change "n" after the step',
    value(
      'List',
      'let n = 0; «yield* $.once(() => [n++])→n = yield* $.once(() => [n + 1])»; return n + (yield* $([10, 20]));',
    ),
    [11, 21],
  ],
  ...[
    ['Change a copy of it', '«yield* $.once(() => [[1]])→[...(yield* $.once(() => [[1]]))]»'],
    ['take the step with $(…)', 'yield* «$.once(() => [[1]])→$([[1]])»'],
  ].map(([words, item]): (typeof cases)[number] => [
    words,
    value('List', `const own = ${item}; own.push(yield* $([2, 3])); return own;`),
    [
      [1, 2],
      [1, 3],
    ],
  ]),
  // no-async-try and no-async-callback
  [
    'Task.try(() => promise, mapError)',
    `«Result→Task».try(() => Promise.reject(1), () => 'e')«→.run()»`,
    failed,
  ],
  [
    'flatMap((x) => Task.promise(() => promise))',
    'task.«map(async (x) => x + 1)→flatMap((x) => Task.promise(async () => x + 1))».run()',
    ok(2),
  ],
  [
    'flatMap((x) => Task.promise(() => promise).map(() => x))',
    'task.«tap(write)→flatMap((x) => Task.promise(() => write(x)).map(() => x))».run()',
    ok(1),
    [1],
  ],
  [
    'orElse((e) => Task.promise(() => promise).flatMap(Task.fail))',
    `save(1).«mapErr(async (e) => e + e)→orElse((e) => Task.promise(async () => e + e).flatMap(Task.fail))».run()`,
    err('ee'),
    [1],
  ],
  [
    'orElse((e) => Task.promise(() => promise).flatMap(() => Task.fail(e)))',
    'save(1).«tapErr(write)→orElse((e) => Task.promise(() => write(e)).flatMap(() => Task.fail(e)))».run()',
    failed,
    [1, 'e'],
  ],
  [
    'with M.lift around the Task',
    'Job.get().«map(async (x) => x + 1)→flatMap((x) => Job.lift(Task.promise(async () => x + 1)))».run(1).run()',
    ok([2, 1]),
  ],
  [
    'Await it in a block of promised(Result)',
    `«result.tap(write)→${value('Async', 'const n = yield* result; await write(n); return n;', 'async ')}»`,
    ok(1),
    [1],
  ],
  // no-helper-cleanup
  [
    'doFn(Task, function* (…) { … })',
    script(
      `const h = «→doFn(Task, »function* () { try { yield* save(1); } finally { yield* Task.uninterruptible(task); } }«→)»; return ${ran('Task', 'yield* h(); log(2);')};`,
    ),
    failed,
    [1],
  ],
  // no-interruptible-cleanup, where a timeout aborts the first step of the finally
  ...[
    [
      'Task.uninterruptible(step)',
      'Task',
      '«Task.sleep(30)→Task.uninterruptible(Task.sleep(30))»',
      '',
    ],
    [
      '$.once(() => Task.uninterruptible(step))',
      'Task',
      '$.once(() => «Task.sleep(30)→Task.uninterruptible(Task.sleep(30))»)',
      '',
    ],
    [
      'step.mapBase(Task.uninterruptible)',
      'App',
      'App.lift(Task.sleep(30))«→.mapBase(Task.uninterruptible)»',
      '.run({ id: 1 })',
    ],
    [
      'M.lift(Task.uninterruptible(task))',
      'Job',
      'Job.lift(«Task.sleep(30)→Task.uninterruptible(Task.sleep(30))»)',
      '.run(0)',
    ],
  ].map(([words, M, step, start]): (typeof cases)[number] => [
    words,
    `Task.timeout(${value(M, `try { log(1); } finally { yield* ${step}; log(2); }`)}${start}, 1, () => 'e').run()`,
    failed,
    [1, 2],
  ]),
  [
    'or use Task.bracket',
    `«${ran('Task', 'try { return yield* task; } finally { yield* Task.promise(() => write(2)); }')}→Task.bracket(task, (n) => ok(n), () => Task.promise(() => write(2))).run()»`,
    ok(1),
    [2],
  ],
];

const before = cases.map(([, code]) => code.replace(/«(.*?)→.*?»/g, '$1'));
const after = cases.map(([, code]) => code.replace(/«.*?→(.*?)»/g, '$1'));
let mistaken, followed;
beforeAll(() => {
  mistaken = lintAll(before.map((code) => `void (${code});`));
  followed = lintAll(
    after.map((code) => `void (${code});`),
    { compile: true },
  );
});

/** Values for the names that `header` declares. */
function declared(logged) {
  const log = (entry) => void logged.push(entry);
  return {
    log,
    write: async (entry) => log(entry),
    save: (id) => Task.defer(() => (log(id), Task.fail('e'))),
    check: () => failed,
    find: async () => failed,
    foreign: () => neverthrow.ok(1),
    task: Task.pure(1),
    result: ok(1),
    flag: false,
    items: [1],
    stats: {},
  };
}

cases.forEach(([words, code, answer, expected = []], i) =>
  it(`${words}: ${code}`, async () => {
    expect(mistaken[i].reports.map(({ message }) => message).join('\n')).toContain(words);
    expect(followed[i]).toEqual({ reports: [], errors: [] });
    const logged = [];
    expect(await run(header, after[i], declared(logged))).toEqual(answer);
    expect(logged).toEqual(expected);
  }),
);

it('is right that a replay loses a change that $.once makes to a local', async () => {
  const body = 'let n = 0; yield* $.once(() => [n++]); return n + (yield* $([10, 20]));';
  expect(await run(header, value('List', body))).toEqual([11, 20]);
});

it('has a case for each message', () => {
  const given = mistaken.flatMap(({ reports }) => reports);
  const missing = Object.entries(rules).flatMap(([name, { meta }]) =>
    Object.entries(meta.messages)
      // The titles of suggestions, and the notice, which the specs of untyped files follow.
      .filter(([id]) => !/^(take|shield|untyped)$/.test(id))
      .filter(([, template]) => {
        const parts = template.split(/{{\w+}}/);
        return !given.some(
          ({ rule, message }) => rule === name && parts.every((part) => message.includes(part)),
        );
      })
      .map(([id]) => `${name}: ${id}`),
  );
  expect(missing).toEqual([]);
});
