// What the compiler says of a wrong block. The built declarations are what users see.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';

const mistakes = [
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

const folder = 'spec/core/.mistakes';
let errors;

beforeAll(() => {
  const imports = `import { do_, doFn, List, ok, Option, promised, Result, type ResultLambda, shortCircuit, some, State, stateT, Task } from 'do-gen';`;
  const tsconfig = {
    extends: '../../../tsconfig.json',
    compilerOptions: { types: [] },
    include: ['*.ts'],
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/blocks.ts`,
    [imports, ...mistakes.map(([code]) => `${code};`), wrongUnwrap].join('\n'),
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

it('an unwrap that gives the success itself', () => {
  expect(errors.at(-1)).toContain(`blocks.ts(${mistakes.length + 2},`);
  expect(errors.at(-1)).toContain('do-gen: unwrap gives the success itself');
});
