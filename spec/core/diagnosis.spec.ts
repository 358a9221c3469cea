// What the compiler says of a wrong block. The built declarations are what users see.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import * as doGen from 'do-gen';
import { err, none, ok, some } from 'do-gen';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';

/** A wrong program, what it is told, the edit that follows that advice, and what the program then gives. */
const mistakes = [
  [
    `Result.validateNested({ a: ok(1), b: { c: 'raw' } })`,
    'expected a Result, an array or a plain object. Write ok(value)',
    [`'raw'`, `ok('raw')`],
    ok({ a: 1, b: { c: 'raw' } }),
  ],
  [
    `Result.validateNested([Promise.resolve(ok(1))])`,
    'expected a Result, got a promise. Wait for it first',
    [`[Promise`, `[await Promise`],
    ok([1]),
  ],
  [
    `do_(Result, function* ($) { return yield* $(Promise.resolve(ok(1))); })`,
    'expected a value of Result in $, got a promise. To wait for it, use a block of promised(M)',
    [`(Result,`, `(promised(Result),`],
    ok(1),
  ],
  [
    `do_(Task, function* ($) { return yield* $(Promise.resolve(1)); })`,
    'expected a value of Task in $, got a promise. Write Task.try(() => promise)',
    [`Promise.resolve(1)`, `Task.try(() => Promise.resolve(1))`],
    ok(1),
  ],
  [
    `do_(Task, function* ($) { return yield* $(Promise.resolve(err(1))); })`,
    'expected a value of Task in $, got a promise. Write Task.try(() => promise), or Task.from(() => promise) if it gives a Result',
    [`Promise.resolve(err(1))`, `Task.from(() => Promise.resolve(err(1)))`],
    err(1),
  ],
  [
    `do_(promised(Result), function* ($) { return yield* $(Promise.resolve(1)); })`,
    'expected a value of promised(Result) in $, got a promise of another type. Write promise.then(ok) if it gives a plain value.',
    [`resolve(1)`, `resolve(1).then(ok)`],
    ok(1),
  ],
  [
    `do_(promised(Option), function* ($) { return yield* $(Promise.resolve([1])); })`,
    'expected a value of promised(Option) in $, got a promise of another type. Write promise.then(M.pure) if it gives a plain value.',
    [`resolve([1])`, `resolve([1]).then(promised(Option).pure)`],
    some([1]),
  ],
  [
    `do_(promised(Result), function* ($) { return yield* $(Promise.all([Promise.resolve(ok(1)), Promise.resolve(err(2))])); })`,
    'expected a value of promised(Result) in $, got a promise of an array of them. Write all(M, array) in place of Promise.all(array).',
    [`Promise.all(`, `all(promised(Result), `],
    err(2),
  ],
  [
    `do_(optionT(State), function* ($) { yield* err(1); })`,
    'expected a step of optionT(State), got a step of Result. Write yield* $(fromResult(M, result))',
    [`err(1)`, `$(fromResult(optionT(State), err(1)))`],
    [none, 0],
  ],
  [
    `do_(Result, function* ($) { return yield* $(some(1)); })`,
    'expected a step of Result, got a step of Option',
    [`some(1)`, `some(1).toResult(() => 'no')`],
    ok(1),
  ],
  [
    `do_(List, function* ($) { return yield* $.once(() => 5); })`,
    'expected a value of List in $, got another type. Convert it, or write M.pure(value) if it is a plain value.',
    [`5`, `List.pure(5)`],
    [5],
  ],
  [
    `do_(List, function* ($) { return yield* $(() => [5]); })`,
    'expected a value of List in $, got a function. Call it, or write $.once(() => m).',
    [`$(() =>`, `$.once(() =>`],
    [5],
  ],
  [
    `do_(List, function* ($) { return yield* $.once([5]); })`,
    'expected a function in $.once. Write $.once(() => m).',
    [`[5]`, `() => [5]`],
    [5],
  ],
  [
    `do_(List, function* ($) { return yield* $(5); })`,
    'expected a value of List in $, got another type. Convert it, or write M.pure(value) if it is a plain value.',
    [`5`, `List.pure(5)`],
    [5],
  ],
  [
    `do_(Result, function* () { yield* ok(1); yield* none; })`,
    'expected a step of Result, got a step of Option. Write option.toResult(() => error).',
    [`none`, `none.toResult(() => 'no')`],
    err('no'),
  ],
  [
    `doFn(Option, function* (n: number) { return yield* ok(n); })`,
    'expected a step of Option, got a step of Result. Write result.toOption().',
    [`ok(n); })`, `ok(n).toOption(); })(1)`],
    some(1),
  ],
  [
    `do_(Result, function* ($) { yield* $(ok(1)); return yield* Task.pure(1); })`,
    'expected a step of Result, got a step of Task. Take it in a block of Task.',
    [`(Result,`, `(Task,`],
    ok(1),
  ],
  [
    `do_(Task, async function* () { return yield* some(1); })`,
    'expected a step of Task, got a step of Option. Write option.toResult(() => error).',
    [`some(1)`, `some(1).toResult(() => 'no')`],
    ok(1),
  ],
  [
    `do_(stateT(stateT(Result)), function* () { yield* stateT(Result).put(1); })`,
    'expected a step of stateT(stateT(Result)), got a step of stateT(Result). Write M.lift(step).',
    [`stateT(Result).put(1)`, `stateT(stateT(Result)).lift(stateT(Result).put(1))`],
    ok([[undefined, 0], 1]),
  ],
  [
    `do_(stateT(Identity), function* ($) { return yield* $(1); })`,
    'expected a value of stateT(Identity) in $, got another type. Write M.lift(value) if it is a value of the base',
    [`$(1)`, `stateT(Identity).lift(1)`],
    [1, 0],
  ],
  [
    `do_(stateT(promised(Result)), function* ($) { return yield* $(Promise.resolve(ok(1))); })`,
    'expected a value of stateT(promised(Result)) in $, got a promise. Write M.lift(promise).',
    [`$(Promise`, `stateT(promised(Result)).lift(Promise`],
    ok([1, 0]),
  ],
  [
    `do_(resultT(State), function* () { yield* State.put('a'); return yield* State.get<number>(); })`,
    'expected steps that agree on the type of the state',
    [`'a'`, `1`],
    [ok(1), 1],
  ],
  [
    `do_(resultT(State), function* () { return isBad ? err('bad') : 1; })`,
    'a returned err(…) would count as a success.',
    [`err(`, `yield* err(`],
    [err('bad'), 0],
  ],
  [
    `do_(List, function* ($) { yield* $([1]); return yield* [1, 2]; })`,
    'expected a step of List, got a value without $. Write yield* $(value)',
    [`[1, 2]`, `$([1, 2])`],
    [1, 2],
  ],
  [
    `do_(List, function* ($) { return yield [1, 2]; })`,
    'expected a step of List, got a value without $. Write yield* $(value), with its star',
    [`yield [1, 2]`, `yield* $([1, 2])`],
    [1, 2],
  ],
  [
    `do_(Result, function* () { return yield ok(1); })`,
    'a value of Result was yielded, and not taken. Write yield* with its star.',
    [`yield`, `yield*`],
    ok(1),
  ],
  [
    `do_(Task, function* () { return yield Task.pure(1); })`,
    'a value of Task was yielded, and not taken. Write yield* with its star.',
    [`yield`, `yield*`],
    ok(1),
  ],
  [
    `do_(Result, function* () { return yield* [1, 2].map((n) => ok(n)); })`,
    'a value of Result was yielded, and not taken. Write yield* with its star. For an array of them, write yield* all(M, array), or use traverse.',
    [`[1, 2].map((n) => ok(n))`, `all(Result, [1, 2].map((n) => ok(n)))`],
    ok([1, 2]),
  ],
  [
    `do_(Result, function* ($) { return yield* $([1, 2].map((n) => ok(n))); })`,
    'expected a value of Result in $, got an array of them. Write $(all(M, array)), or use traverse.',
    [`[1, 2].map((n) => ok(n))`, `traverse(Result, [1, 2], (n) => ok(n))`],
    ok([1, 2]),
  ],
  [
    `do_(promised(Result), function* ($) { return yield* $([Promise.resolve(ok(1))]); })`,
    'expected a value of promised(Result) in $, got an array of them. Write $(all(M, array))',
    [`[Promise.resolve(ok(1))]`, `all(promised(Result), [Promise.resolve(ok(1))])`],
    ok([1]),
  ],
  [
    `do_(Result, async function* () { return yield* ok(1); })`,
    'expected function* in a block of Result, got async function*. Use promised(M) or Task, or leave out async.',
    [`(Result,`, `(promised(Result),`],
    ok(1),
  ],
  [
    `doFn(Result, (n: number) => ok(n))`,
    'the body must be a function* with no return annotation',
    [`(n: number) => ok(n))`, `function* (n: number) { return n; })(1)`],
    ok(1),
  ],
  [
    `do_(promised(Result), async function* ($) { return yield* Task.pure(1); })`,
    'expected a step of promised(Result), got a step of Task. A Task does nothing until it is run. Write yield* $(task.run())',
    [`Task.pure(1)`, `$(Task.pure(1).run())`],
    ok(1),
  ],
  [
    `do_(promised(Result), function* ($) { return yield* $(Task.pure(1)); })`,
    'expected a step of promised(Result), got a step of Task. A Task does nothing until it is run',
    [`pure(1)`, `pure(1).run()`],
    ok(1),
  ],
  [
    `do_(State, function* () { yield* State.put(1); return yield* State.get<string>(); })`,
    'expected steps that agree on the type of the state',
    [`string`, `number`],
    [1, 1],
  ],
  [
    `doFn(Result, function* (age: number) { if (age < 18) return err('young'); })`,
    'a returned err(…) would count as a success. Write return yield* err(…).',
    [`err('young'); })`, `yield* err('young'); })(12)`],
    err('young'),
  ],
  [
    `do_(Task, async function* () { if (isBad) return err('bad'); return 1; })`,
    'a returned err(…) would count as a success. Write return yield* err(…).',
    [`err(`, `yield* err(`],
    err('bad'),
  ],
  [
    `do_(promised(Result), function* () { if (isBad) return err('bad'); return 1; })`,
    'a returned err(…) would count as a success. Write return yield* err(…).',
    [`err(`, `yield* err(`],
    err('bad'),
  ],
  [
    `do_(Option, function* () { if (isBad) return none; return 1; })`,
    'a returned none would count as a success. Write return yield* none.',
    [`none`, `yield* none`],
    none,
  ],
  [
    `do_(Result, function* () { return isBad ? err('bad') : 1; })`,
    'a returned err(…) would count as a success. Write return yield* err(…). If you mean it as a value, cast it to a Result.',
    [`err('bad')`, `(err('bad') as Result<never, 'bad'>)`],
    ok(err('bad')),
  ],
  [
    `do_(Option, function* () { return isBad ? none : 1; })`,
    'a returned none would count as a success. Write return yield* none. If you mean it as a value, cast it to an Option.',
    [`none`, `(none as Option<never>)`],
    some(none),
  ],
  [
    `do_(Result, function* (n: number) { return yield* ok(n); })`,
    'expected one dictionary, and a body that takes only $. If the body has parameters, use doFn.',
    [
      `do_(Result, function* (n: number) { return yield* ok(n); })`,
      `doFn(Result, function* (n: number) { return yield* ok(n); })(1)`,
    ],
    ok(1),
  ],
  [
    `do_(promised(Result), function* ($) { return yield* [ok(1)]; })`,
    'a value of promised(Result) was yielded, and not taken. Write yield* with its star. For an array of them, write yield* $(all(M, array))',
    [`[ok(1)]`, `$(all(promised(Result), [ok(1)]))`],
    ok([1]),
  ],
  [
    `((n: number) => <T,>(value: T) => do_(Result, function* () { if (n) return err('bad'); return value; }))(1)(2)`,
    'a returned err(…) would count as a success.',
    [`err(`, `yield* err(`],
    err('bad'),
  ],
  [
    `do_(State, function* () { yield* State.get<'text' | 'quoted'>(); yield* State.put('quoted'); })`,
    'expected steps that agree on the type of the state. Name it in each step, as in put<S>(state)',
    [`put(`, `put<'text' | 'quoted'>(`],
    [undefined, 'quoted'],
  ],
  [
    `do_(State, function* () { yield* State.get<number[]>(); yield* State.put([]); })`,
    'expected steps that agree on the type of the state. Name it in each step, as in put<S>(state), or once, with State.typed<S>().',
    [`State.put(`, `State.typed<number[]>().put(`],
    [undefined, []],
  ],
  [
    `do_(optionT(Task), function* () { return isBad ? none : 1; })`,
    'a returned none would count as a success. Write return yield* none.',
    [`none`, `yield* none`],
    ok(none),
  ],
];

const wrongUnwrap = `do_(shortCircuit<ResultLambda>({ pure: ok, succeeded: (r) => r.ok, unwrap: (r) => r }), function* () {})`;

const generic = ['ok(1)', '$(ok(1))'].map(
  (step, index) =>
    `const block${index} = <F extends TypeLambda>(M: MonadWith<F, 'fail'>) => do_(M, function* ($) { yield* ${step}; });`,
);

const mended = [
  ...mistakes.map(([code, , [from, to], gives]) => [code.replace(from, () => to), gives]),
  [
    `${wrongUnwrap.replace('(r) => r }', '(r) => r.value }').replace('{})', '{ return yield* ok(1); })')}`,
    ok(1),
  ],
  [
    `(<F extends TypeLambda>(M: MonadWith<F, 'fail'>) => do_(M, function* ($) { return yield* $(fromResult(M, ok(1))); }))(Option)`,
    some(1),
  ],
];

const folder = 'spec/core/.mistakes';
let errors;

beforeAll(() => {
  const imports = `import { ${Object.keys(doGen)}, type MonadWith, type ResultLambda, type TypeLambda } from 'do-gen'; declare const isBad: boolean;`;
  const tsconfig = {
    extends: '../../../tsconfig.json',
    compilerOptions: { types: [] },
    include: ['*.ts'],
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/blocks.ts`,
    [imports, ...mistakes.map(([code]) => `${code};`), wrongUnwrap, ...generic].join('\n'),
  );
  writeFileSync(`${folder}/mended.ts`, [imports, ...mended.map(([code]) => `${code};`)].join('\n'));
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(tsconfig));
  // The check of the installed package runs this again with each compiler that it installs.
  const tsc = process.env.TSC ?? 'node_modules/.bin/tsc';
  errors = spawnSync(tsc, ['-p', folder], { encoding: 'utf8' })
    .stdout.trim()
    .split(/\n(?! )/);
});
afterAll(() => rmSync(folder, { recursive: true }));

it.each(mistakes.map(([code, sentence], index) => [code, sentence, index + 2]))(
  '%s',
  (_, sentence, line) => {
    const [error, ...others] = errors.filter((text) => text.includes(`blocks.ts(${line},`));
    expect(error).toContain(`do-gen: ${sentence}`);
    expect(error.split('\n').length).toBeLessThanOrEqual(3);
    expect(error.length).toBeLessThan(500);
    expect(others).toEqual([]);
  },
);

const errorsAt = (line) => errors.filter((text) => text.includes(`blocks.ts(${line},`)).join('\n');

it('an unwrap that gives the success itself', () => {
  expect(errorsAt(mistakes.length + 2)).toContain('do-gen: unwrap gives the success itself');
});

it.each(generic.map((code, index) => [code, index]))('%s', (_, index) => {
  expect(errorsAt(mistakes.length + 3 + index)).toContain('fromResult(M, result)');
});

it('accepts every program that has followed its advice', () => {
  expect(errors.filter((text) => !text.includes('blocks.ts('))).toEqual([]);
});

it.each(mended)('%s gives the right answer', async (code, expected) => {
  const script = transformSync(`async () => ${code}`, { loader: 'ts' }).code;
  const scope = { ...doGen, isBad: true };
  let value = await new Function(...Object.keys(scope), `return ${script}`)(
    ...Object.values(scope),
  )();
  // A Task takes options, and the other lazy values take a state.
  while (value.run) value = await value.run(doGen.Task.is(value) ? {} : 0);
  expect(value).toStrictEqual(expected);
});
