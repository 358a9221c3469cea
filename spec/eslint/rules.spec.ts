import { ESLint, Linter } from 'eslint';
import doGen from 'do-gen/eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';

const header = `import { binder, do_, do_ as go, doFn, err, guard, Identity, List, none, ok, Option, Result } from 'do-gen';
import { Seq, some, State, stateT, Task, type Kind, type Monad, type MonadWith, type TypeLambda } from 'do-gen';
interface PromiseLambda extends TypeLambda { readonly type: Promise<this['value']> }
declare const Promised: Monad<PromiseLambda>, task: Task<number>, result: Result<number, 'e'>, flag: boolean, items: number[];
const P = stateT(List), stats = { count: 0 }; let total = 0;
`;

// The snippets stand in for a file that the specs' tsconfig covers.
const filename = 'spec/core/do.spec-d.ts';
const parserOptions = { project: 'spec/tsconfig.json', disallowAutomaticSingleRunInference: true };
const config = [
  { languageOptions: { parser: tseslint.parser, parserOptions } },
  doGen.configs.recommended,
];

/** The reports on a snippet, each with the snippet as its fix or suggestion leaves it. */
function lint(snippet) {
  const text = header + snippet;
  return new Linter()
    .verify(text, config, filename)
    .map(({ ruleId, message, fix, suggestions }) => {
      const edit = fix ?? suggestions?.[0]?.fix;
      const mended =
        edit &&
        (text.slice(0, edit.range[0]) + edit.text + text.slice(edit.range[1])).slice(header.length);
      return { rule: ruleId ?? message, mended };
    });
}

const block = (M, body) => `do_(${M}, function* ($) { ${body} });`;

describe.each([
  [
    'no-dropped-step',
    [
      ['Task', 'task;', 'yield* task;'],
      ['Task', 'result;', 'yield* result;'],
      ['Result', `if (flag) err('e');`, `if (flag) yield* err('e');`],
      ['Result', 'flag && result;', 'flag && (yield* result);'],
      ['Result', 'some(1);'],
      ['State', 'State.put(1);', 'yield* State.put(1);'],
      ['List', '$(items);', 'yield* $(items);'],
      ['List', 'guard(List, flag);', 'yield* $(guard(List, flag));'],
      ['Seq', 'Seq.range(0);', 'yield* $(Seq.range(0));'],
      ['P', 'P.put(1);', 'yield* P.put(1);'],
      ['Promised', 'Promise.resolve(1);', 'yield* $(Promise.resolve(1));'],
      [
        'Result',
        'function* helper() { yield* result; } helper();',
        'function* helper() { yield* result; } yield* helper();',
      ],
    ],
  ],
  [
    'no-returned-step',
    [
      ['Result', `return err('e');`, `return yield* err('e');`],
      ['Task', 'return result;', 'return yield* result;'],
      ['Option', 'return flag ? none : 1;', 'return flag ? yield* none : 1;'],
      ['Result', 'const mixed = flag ? result : 1; return mixed;'],
      ['List', 'return List.fail();', 'return yield* $(List.fail());'],
    ],
  ],
  [
    'return-failure',
    [
      ['Result', `if (flag) yield* err('e');`, `if (flag) return yield* err('e');`],
      ['Task', `yield* Task.fail('e');`, `return yield* Task.fail('e');`],
      ['List', 'yield* $([]);', 'return yield* $([]);'],
    ],
  ],
  [
    'require-binder',
    [
      ['List', 'yield* items;', 'yield* $(items);'],
      ['List', 'return yield* [];', 'return yield* $([]);'],
      ['List', 'return yield* List.fail();', 'return yield* $(List.fail());'],
      ['Seq', 'yield* Seq.range(0);', 'yield* $(Seq.range(0));'],
      ['Seq', `yield* 'ab';`, `yield* $('ab');`],
      ['List', '{ const $ = 1; yield* items; }'],
    ],
  ],
  [
    'no-outer-assignment',
    [
      ['List', 'total += 1;'],
      ['Seq', '[total] = [1];'],
      ['P', 'stats.count++;'],
      ['List', 'items.forEach((n) => (total = n));'],
      ['List', `return yield* $(${block('List', 'total++;').slice(0, -1)});`],
    ],
  ],
])('%s', (rule, cases) => {
  it.each(cases)('reports in %s: %s', (M, body, mended?) => {
    expect(lint(block(M, body))).toEqual([
      { rule: `do-gen/${rule}`, mended: mended && block(M, mended) },
    ]);
  });
});

describe('all rules', () => {
  it.each([
    ['Task', 'yield* task; void task; let kept; kept = task; return yield* result;'],
    ['Result', 'total++; items.map(() => { return result; }); return some(1);'],
    ['Result', `try { yield* result; } finally { if (flag) yield* err('e'); }`],
    ['Result', 'JSON.parse("1"); return JSON.parse("1");'],
    [
      'List',
      'let n = stats.count; n++; const o = { n }; o.n = 1; [n].sort(); return [yield* $(items), total];',
    ],
    [
      'List',
      'function* a() { return 1; } function* b() { return yield* $(items); } yield* a(); yield* b();',
    ],
    ['Identity', 'String(1); return yield* $(1);'],
    ['Promised', 'JSON.parse("1"); return 1;'],
  ])('accept in %s: %s', (M, body) => {
    expect(lint(block(M, body))).toEqual([]);
  });

  it('find blocks by type', () => {
    const count = (snippet) => lint(snippet).length;
    expect(count('go(Result, function* () { result; });')).toBe(1);
    expect(count('function* body() { result; } doFn(Result, body);')).toBe(1);
    expect(count('doFn(Task, async function* () { await task.run(); });')).toBe(1);
    expect(
      count(
        `<F extends TypeLambda>(M: MonadWith<F, 'fail'>) => do_(M, function* () { return M.fail('e'); });`,
      ),
    ).toBe(1);
    expect(
      count(
        '(do_: Function) => do_(Result, function* () { result; }); function* other() { result; }',
      ),
    ).toBe(0);
  });

  it('use a $ made by binder', () => {
    const snippet = (step) =>
      `const each = binder(List); doFn(List, function* () { yield* ${step}; });`;
    expect(lint(snippet('items'))).toEqual([
      { rule: 'do-gen/require-binder', mended: snippet('each(items)') },
    ]);
  });

  it('say so when types are missing', () => {
    const untyped = [{ languageOptions: { parser: tseslint.parser } }, doGen.configs.recommended];
    expect(() => new Linter().verify(header + block('List', ''), untyped, filename)).toThrow(
      /need types/,
    );
  });

  it("are on for the demos in the project's own lint run", async () => {
    const { rules } = await new ESLint().calculateConfigForFile('demos/triples.ts');
    expect(Object.keys(rules)).toEqual(
      expect.arrayContaining(Object.keys(doGen.configs.recommended.rules)),
    );
  });
});
