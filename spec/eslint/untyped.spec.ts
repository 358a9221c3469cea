import * as library from 'do-gen';
import { configs } from 'do-gen/eslint';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import { correct } from './correct.js';
import { header as typedHeader } from './lint.js';
import { run } from './run.js';

const { err, none, ok, some } = library;

const header = `import { binder, do_, doFn, err, guard, Identity, List, Monoid, none, ok, Option, Parser } from 'do-gen';
import { promised, readerT, Result, Seq, some, State, stateT, Task, writer } from 'do-gen';
import { err as failure, do_ as go } from 'do-gen';
import * as fx from 'do-gen';
const Async = promised(Result), App = readerT(Task).typed(), Job = stateT(Result), Log = writer(Monoid.string);
const check = doFn(Result, function* (n) { yield* guard(Result, n > 0, 'e'); });
const find = doFn(Async, function* () { return yield* err('e'); });
`;
const typescript = { files: ['*.ts'], languageOptions: { parser: tseslint.parser } };
const lint = (code, file = 'a.js', config = [configs.untyped]) =>
  new Linter().verify(code, [typescript, ...config], file);
const block = (M, body) => `do_(${M}, function* ($) { ${body} })`;

/** The one report on `marked`, which must be at the place between « and ». */
function reportOn(marked, rule, file?) {
  const code = marked.replace(/[«»]/g, '');
  const reports = lint(code, file);
  expect(reports.map(({ ruleId }) => ruleId)).toEqual([`do-gen/${rule}`]);
  const [{ line, column, endColumn, message, suggestions }] = reports;
  expect(code.split('\n')[line - 1].slice(column - 1, endColumn - 1)).toBe(
    /«(.*)»/.exec(marked)[1],
  );
  const fix = suggestions?.[0].fix;
  return {
    message,
    mended: fix && code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]),
  };
}

describe('a suggestion makes the program work', () => {
  const [dropped, returned] = ['no-dropped-step', 'no-returned-step'];
  it.each([
    [returned, block('Result', `return «err('e')»;`), err('e')],
    [returned, block('Result', `return Date ? «ok(1)» : 2;`), ok(1)],
    [returned, block('Result', `return null ?? «failure('e')»;`), err('e')],
    [returned, block('Result', 'return «check(0)»;'), err('e')],
    [returned, block('Option', 'return «none»;'), none],
    [returned, block('Option', 'return «some(1)»;'), some(1)],
    [returned, 'fx.do_(fx.Option, function* () { return «fx.none»; })', none],
    [returned, `doFn(Result, function* (e) { return «err(e)»; })('e')`, err('e')],
    [returned, block('Task', `return «err('e')»;`) + '.run()', err('e')],
    [returned, block('App', `return «err('e')»;`) + '.run({}).run()', err('e')],
    [returned, block('Async', 'return «ok(1)»;'), ok(1)],
    [returned, block('Async', 'return «find()»;'), err('e')],
    [returned, `do_(Result, function* () { return «err(this)»; }.bind('e'))`, err('e')],
    [dropped, block('Result', `«guard(Result, false, 'e')»;`), err('e')],
    [dropped, block('Result', `Date && «err('e')»;`), err('e')],
    [dropped, block('Result', '«check(0).mapErr((e) => e + e)»;'), err('ee')],
    [dropped, `go(fx['Result'], function* () { «check(0)»; })`, err('e')],
    [dropped, block('Option', '«none»;'), none],
    [dropped, block('State', '«State.put(2)»; return yield* State.get();') + '.run(1)', [2, 2]],
    [dropped, block('Job', `«Job.fail('e')»;`) + '.run(1)', err('e')],
    [dropped, block('Job', '«State.put(2)»; return 1;') + '.run(1)', ok([1, 2])],
    [dropped, block('Job', '«check(0)»;') + '.run(1)', err('e')],
    [
      dropped,
      block('fx.resultT(Job)', '«State.put(2)»; return 1;') + '.run().run(1)',
      ok([ok(1), 2]),
    ],
    [dropped, block('State.typed()', '«State.typed().put(2)»; return 1;') + '.run(1)', [1, 2]],
    [dropped, block('Result', `«ok(1).filter(isNaN, () => 'e')»;`), err('e')],
    [returned, block('fx.resultT(State)', `return «err('e')»;`) + '.run().run(1)', [err('e'), 1]],
    [returned, block('fx.optionT(Task)', 'return «none»;') + '.run().run()', ok(none)],
    [returned, block('App', 'return «fx.Reader.ask()»;') + '.run(1).run()', ok(1)],
    [returned, block('stateT(Async)', `return «err('e')»;`) + '.run(1)', err('e')],
    [dropped, block('Log', `«Log.tell('a')»; return 1;`) + '.run()', [1, 'a']],
    [dropped, block('Parser', `«Parser.text('a')»; return 1;`) + `.run('a')`, ok(1)],
    [dropped, block('Task', '«check(0)»;') + '.run()', err('e')],
    [dropped, block('Async', '«find()»;'), err('e')],
    [dropped, block('List', '«guard(List, false)»;'), []],
    [dropped, block('List', '«$([1, 2])»; return 0;'), [0, 0]],
    [dropped, block('List', '«$.once(() => [1, 2])»; return 0;'), [0, 0]],
    [dropped, block('List', 'const { once } = $; «once(() => [1, 2])»; return 0;'), [0, 0]],
    [dropped, block('Async', '«binder(Async).once(find)»;'), err('e')],
    [returned, block('Result', 'return «$.once(() => check(0))»;'), err('e')],
    [returned, block('Task', 'return «$.once(() => Task.pure(1))»;') + '.run()', ok(1)],
    [dropped, `((M) => ${block('M', `«guard(M, false, 'e')»;`)})(Result)`, err('e')],
  ])('%s: %s', async (rule, marked, answer) => {
    const { mended } = reportOn(`${header}const answer = ${marked};`, rule);
    // The TypeScript parser gives nodes further keys, as oxlint's does.
    expect(reportOn(`${header}const answer = ${marked};`, rule, 'a.ts').mended).toBe(mended);
    expect(lint(mended)).toEqual([]);
    expect(await run(mended, 'answer')).toEqual(answer);
  });
});

describe('the advice of a message makes the program work', () => {
  const asFunction = (M, body) => `doFn(${M}, function* () { ${body} })()`;
  it.each([
    [
      'no-returned-step',
      'nest it, write return yield* Result.pure(value)',
      block('Result', `return «err('e')»;`),
      `yield* Result.pure(err('e'))`,
      ok(err('e')),
    ],
    [
      'no-returned-step',
      'nest it, write return yield* Task.pure(value)',
      block('Task', `return «err('e')»;`) + '.run()',
      `yield* Task.pure(err('e'))`,
      ok(err('e')),
    ],
    [
      'no-returned-step',
      'nest it, write return yield* Option.pure(value)',
      block('Option', 'return «none»;'),
      'yield* Option.pure(none)',
      some(none),
    ],
    [
      'no-returned-step',
      'nest it, write return yield* $(Async.pure(value))',
      block('Async', `return «err('e')»;`),
      `yield* $(Async.pure(err('e')))`,
      ok(err('e')),
    ],
    [
      'no-returned-step',
      'yield* $(step), where $ is binder(M)',
      asFunction('Async', 'return «find()»;'),
      'yield* binder(Async)(find())',
      err('e'),
    ],
    [
      'no-dropped-step',
      'around it, where $ is binder(M)',
      asFunction('List', '«guard(List, false)»;'),
      'yield* binder(List)(guard(List, false))',
      [],
    ],
    [
      'no-dropped-step',
      'or void to discard it',
      block('Result', '«check(0)»; return 1;'),
      'void check(0)',
      ok(1),
    ],
    [
      'no-dropped-step',
      'after converting it',
      block('Option', `«err('e')»;`),
      `yield* err('e').toOption()`,
      none,
    ],
    [
      'no-dropped-step',
      'move it into the block',
      block('Result', `[0].forEach((n) => { «guard(Result, n > 0, 'e')»; });`),
      `}); for (const n of [0]) yield* guard(Result, n > 0, 'e'); [].forEach(() => {`,
      err('e'),
    ],
    [
      'no-dropped-step',
      'await task.run()',
      `(async () => { let n = 0; «Task.promise(() => n++)»; return n; })()`,
      'await Task.promise(() => n++).run()',
      1,
    ],
    [
      'no-dropped-step',
      'value.run(…)',
      `(() => { let n = 0; «State.gets((s) => (n = s))»; return n; })()`,
      'State.gets((s) => (n = s)).run(1)',
      1,
    ],
    [
      'no-wrong-step',
      'Pass the error itself',
      `guard(Result, false, «() => 'e'»)`,
      `'e'`,
      err('e'),
    ],
  ])('%s: %s', async (rule, words, marked, followed, answer) => {
    const code = `${header}const answer = ${marked};`;
    expect(reportOn(code, rule).message).toContain(words);
    const mended = code.replace(/«.*»/, () => followed);
    expect(lint(mended)).toEqual([]);
    expect(await run(mended, 'answer')).toEqual(answer);
  });
});

describe('a mistake is seen through', () => {
  const body = 'function* () { «no(1)»; }';
  it.each([
    `const { do_, Result, err: no } = require('do-gen'); do_(Result, ${body});`,
    `const fx = require('do-gen'), no = fx.err; fx.do_(fx.Result, ${body});`,
    `const { do_, Result, err: no } = await import('do-gen'); do_(Result, ${body});`,
    `import { 'err' as no, do_, Result } from 'do-gen'; const body = ${body}; do_(Result, body);`,
    `${header} const { put: no } = State; function* body() { «no(1)»; } void doFn(State, body);`,
    `${header} void do_(Result, ${body}); export const no = doFn(Result, function* () {});`,
    `${header} import { M } from './m.js'; const no = doFn(M, function* () {}); do_(M, ${body});`,
  ])('case %#', (code) => void reportOn(code, 'no-dropped-step'));

  it("TypeScript's syntax", () => {
    reportOn(
      `${header} do_(Result, function* () { return «ok<number>(1)!»; });`,
      'no-returned-step',
      'a.ts',
    );
    reportOn(
      `${header} type App = 1; void ${block('App', '«App.ask<number>()»;')};`,
      'no-dropped-step',
      'a.ts',
    );
  });

  it('a $.once outside the code of a block', () => {
    const messageOn = (code) => reportOn(header + code, 'no-dropped-step').message;
    expect(messageOn(block('List', '[1].forEach(() => { «$.once(f)»; });'))).toContain(
      'never runs. A nested function',
    );
    expect(messageOn('«binder(Task).once(f)»;')).toContain('Write yield* before it, in a block');
  });

  it('a named function as the error of guard', () => {
    reportOn(`${header} function why() {} fx.guard(Result, false, «why»);`, 'no-wrong-step');
    reportOn(`${header} const why = () => 1; guard(Result, false, «why»);`, 'no-wrong-step');
  });
});

it('knows which members of each dictionary give a step', () => {
  const { optionT, promised, readerT, resultT, stateT, writer, writerT, Monoid, Result, Task } =
    library;
  const dictionaries = {
    ...Object.fromEntries(
      ['List', 'Option', 'Parser', 'Reader', 'Result', 'Seq', 'State', 'Task'].map((name) => [
        `fx.${name}`,
        library[name],
      ]),
    ),
    'fx.promised(fx.Result)': promised(Result),
    'fx.writer(monoid)': writer(Monoid.sum),
    'fx.optionT(fx.Task)': optionT(Task),
    'fx.readerT(fx.Task)': readerT(Task),
    'fx.resultT(fx.Task)': resultT(Task),
    'fx.stateT(fx.Task)': stateT(Task),
    'fx.writerT(fx.Task, monoid)': writerT(Task, Monoid.sum),
  };
  const unreported = Object.entries(dictionaries).flatMap(([made, M]) =>
    Object.keys(M).filter((key) => {
      if (key.startsWith('~')) return false;
      const use = typeof M[key] === 'function' ? `M.${key}(x);` : `M.${key};`;
      return lint(`${header} const M = ${made}; void ${block('M', use)};`).length === 0;
    }),
  );
  expect(new Set(unreported)).toEqual(
    new Set(['name', 'is', 'ensure', 'typed', 'explain', 'partition']),
  );
});

describe('nothing is reported', () => {
  it.each([
    // Names that are not do-gen's, or may no longer be.
    `import { ok as good } from 'neverthrow'; ${block('Result', 'good(1); return good(1);')}`,
    `import { do_ as other } from './fx.js'; other(Result, function* () { return ok(1); });`,
    `(ok, guard) => ${block('Result', 'guard(Result, true, () => 1); return ok(1);')}`,
    `(Result) => ${block('Result', 'return ok(1);')}`,
    `(fx) => ${block('Result', 'fx.err(1);')}`,
    `(require) => ${block('Result', `require('do-gen').err(1);`)}`,
    block('Result', 'try {} catch (err) { return err(1); } check(); function check() {}'),
    block('Option', 'return none; var none;'),
    `let f = check; f = () => 1; ${block('Result', 'f(); return f();')}`,
    `var f = console.log; ${block('Result', 'f();')}; var f = check;`,
    `let M = Result; M = List; ${block('M', 'return ok(1);')}`,
    `const { nope: f = check, [put]: g, ...rest } = State; ${block('Result', 'f(); g(); rest.get();')}`,
    `for (const f of [console.log]) ${block('Result', 'f();')}`,
    `let why = () => 1; why = 'e'; guard(Result, false, why);`,
    `const { name } = () => 1; guard(Result, false, name); guard(Result, false, (() => 1)());`,
    'const a = b(), b = a(); a();',
    'doFn(List, function* (log) { log(1); });',
    `doFn(Result, function* ($) { $.once('end', f); return $.once('end', f); });`,
    block('Result', `emitter.once('end', f); return once(f);`),
    // Values that no layer of the transformer takes.
    `void ${block('stateT(List)', 'return ok(1);')}`,
    `void ${block('Job', 'return fx.Reader.ask();')}`,
    // Functions that are not the block's own code.
    block('Result', 'const f = () => { return ok(1); }; function* g() { return err(1); }'),
    block('Result', 'setTimeout(() => { check(1); });'),
    'check(1); find(); guard(Result, true); Result.try(f).tapErr(g);',
    `function* body() { return ok(1); } do_(List, body); do_(Result, body);`,
    // Values that are taken, kept, or not steps of the block.
    block('Result', 'void check(1); const r = check(1); r.tap(f); yield r; return yield* ok(1);'),
    block('Result', 'check(1).unwrap(); Result.is(x); return [ok(1), { r: err(1) }];'),
    block('Result', 'find(); return some(1);'),
    block(
      'Result',
      'yield* $.once(() => check(1)); return yield* $.once(() => { return ok(1); });',
    ),
    block('Option', 'check(1); return err(1);'),
    block('List', 'List.range(0, 2).map(f); return List.range(0, 2);'),
    `const f = doFn(Identity, function* () {}); ${block('Identity', 'f(); $(1); return f();')}`,
    ...['State', 'Seq'].map((M) => `void ${block(M, 'return err(1);')}`),
    // Nesting that is meant.
    block('Result', 'const inner = err(1); return inner;'),
    `Result.flatten(${block('Result', 'return ok(1);')})`,
    `const nested = ${block('Result', 'return ok(1);')}; Result.flatten(nested);`,
    'const f = doFn(Result, function* () { return ok(1); }); Result.flatten(f());',
  ])('in %s', (code) => expect(lint(header + code)).toEqual([]));

  const nested = block('Result', 'return ok(1);');
  it.each([
    `const r: Nested = ${nested};`,
    `const r = ${nested} satisfies Nested;`,
    `function f(): Nested { if (a) { return b ? ${nested} : c; } }`,
    `const f: () => Nested = () => ${nested};`,
    `const o: { r: Nested } = { r: ${nested} };`,
    `class A { r: Nested = ${nested}; }`,
    `let r: Nested; r = ${nested};`,
    block('Result', 'return ok(1) as Inner;'),
  ])('where a type is written: %s', (code) => expect(lint(header + code, 'a.ts')).toEqual([]));

  it('in the code that the typed rules accept', () => {
    const code = typedHeader + correct.map((snippet) => `{ ${snippet} }`).join('\n');
    expect(lint(code, 'a.ts')).toEqual([]);
  });
});

describe('the notice of missing types', () => {
  const code = header + block('Result', 'return ok(1);');
  const ids = (file, config) => lint(code, file, config).map(({ messageId }) => messageId);

  it('comes with the untyped reports under recommended', () => {
    expect(ids('a.js', [configs.recommended])).toEqual(['untyped', 'returned']);
  });

  it('ends for the files that take its advice', () => {
    expect(lint(code, 'a.js', [configs.recommended])[0].message).toContain('configs.untyped');
    const mixed = [configs.recommended, { ...configs.untyped, files: ['**/*.js'] }];
    expect([ids('a.js', mixed), ids('a.ts', mixed)]).toEqual([
      ['returned'],
      ['untyped', 'returned'],
    ]);
    const settings = { 'do-gen': { requireTypes: false } };
    expect(ids('a.ts', [configs.recommended, { settings }])).toEqual(['returned']);
  });
});
