// What the compiler says of a wrong block. The built declarations are what users see.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';

const mistakes = [
  [
    `Result.validateNested({ a: ok(1), b: { c: 'raw' } })`,
    'expected a Result, an array or a plain object. Write ok(value)',
  ],
  [`Result.validateNested([Promise.resolve(ok(1))])`, 'expected a Result, got a promise'],
  [
    `do_(Result, function* ($) { yield* $(Promise.resolve(ok(1))); })`,
    'expected a value of Result in $, got a promise. To wait for it, use a block of promised(M)',
  ],
  [
    `do_(Task, function* ($) { yield* $(Promise.resolve(1)); })`,
    'expected a value of Task in $, got a promise. Write Task.try(() => promise)',
  ],
  [
    `do_(promised(Result), function* ($) { yield* $(Promise.resolve(1)); })`,
    'expected a value of promised(Result) in $, got a promise of another type. Write promise.then(M.pure).',
  ],
  [
    `do_(resultT(State), function* () { yield* ok(1); })`,
    'expected a step of resultT(State), got a step of Result. Write yield* $(fromResult(M, result))',
  ],
  [
    `do_(Result, function* ($) { yield* $(some(1)); })`,
    'expected a step of Result, got a step of Option',
  ],
  [`do_(List, function* ($) { yield* $(5); })`, 'expected a value of List in $, got another type'],
  [
    `do_(Result, function* () { yield* ok(1); yield* some(1); })`,
    'expected a step of Result, got a step of Option. Write option.toResult(() => error).',
  ],
  [
    `doFn(Option, function* (n: number) { yield* ok(n); })`,
    'expected a step of Option, got a step of Result. Write result.toOption().',
  ],
  [
    `do_(Result, function* ($) { yield* $(ok(1)); yield* Task.pure(1); })`,
    'expected a step of Result, got a step of Task. Take it in a block of Task.',
  ],
  [
    `do_(Task, async function* () { yield* some(1); })`,
    'expected a step of Task, got a step of Option',
  ],
  [
    `do_(stateT(Result), function* () { yield* ok(1); })`,
    'expected a step of stateT(Result), got a step of Result. Write M.lift(step).',
  ],
  [
    `do_(List, function* ($) { yield* $([1]); yield* [1, 2]; })`,
    'expected a step of List, got a value without $. Write yield* $(value)',
  ],
  [
    `do_(Result, async function* () { yield* ok(1); })`,
    'expected function* in a block of Result, got async function*.',
  ],
  [`doFn(Result, (n: number) => ok(n))`, 'the body must be a function* with no return annotation'],
  [
    `do_(promised(Result), async function* () { yield* Task.pure(1); })`,
    'expected a step of promised(Result), got a step of Task. A Task does nothing until it is run',
  ],
  [
    `do_(promised(Result), function* ($) { yield* $(Task.pure(1)); })`,
    'expected a step of promised(Result), got a step of Task. A Task does nothing until it is run',
  ],
  [
    `do_(State, function* () { yield* State.put(1); yield* State.get<string>(); })`,
    'expected steps that agree on the type of the state',
  ],
];

const wrongUnwrap = `do_(shortCircuit<ResultLambda>({ pure: ok, succeeded: (r) => r.ok, unwrap: (r) => r }), function* () {})`;

const generic = ['ok(1)', '$(ok(1))'].map(
  (step, index) =>
    `const block${index} = <F extends TypeLambda>(M: MonadWith<F, 'fail'>) => do_(M, function* ($) { yield* ${step}; });`,
);

const folder = 'spec/core/.mistakes';
let errors;

beforeAll(() => {
  const imports = `import { do_, doFn, List, ok, Option, promised, Result, type ResultLambda, shortCircuit, some, State, stateT, resultT, Task, type MonadWith, type TypeLambda } from 'do-gen';`;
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
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(tsconfig));
  // The check of the installed package runs this again with each compiler that it installs.
  const tsc = process.env.TSC ?? 'node_modules/.bin/tsc';
  errors = spawnSync(tsc, ['-p', folder], { encoding: 'utf8' })
    .stdout.trim()
    .split(/\n(?! )/);
});
afterAll(() => rmSync(folder, { recursive: true }));

it.each(mistakes.map((mistake, index) => [...mistake, index + 2]))('%s', (_, sentence, line) => {
  const [error, ...others] = errors.filter((text) => text.includes(`blocks.ts(${line},`));
  expect(error).toContain(`do-gen: ${sentence}`);
  expect(error.split('\n').length).toBeLessThanOrEqual(3);
  expect(error.length).toBeLessThan(500);
  expect(others).toEqual([]);
});

const errorsAt = (line) => errors.filter((text) => text.includes(`blocks.ts(${line},`)).join('\n');

it('an unwrap that gives the success itself', () => {
  expect(errorsAt(mistakes.length + 2)).toContain('do-gen: unwrap gives the success itself');
});

it.each(generic.map((code, index) => [code, index]))('%s', (_, index) => {
  expect(errorsAt(mistakes.length + 3 + index)).toContain('fromResult(M, result)');
});
