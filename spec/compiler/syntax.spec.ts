import { parse as babelParse } from '@babel/parser';
import { FLOW_TYPES, VISITOR_KEYS } from '@babel/types';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { findCalls } from '../../lib/compiler/analysis/calls.js';
import { Scopes } from '../../lib/compiler/analysis/scopes.js';
import { nodesIn } from '../../lib/compiler/ast.js';
import { compile as compileCalls } from '../../lib/compiler/compile.js';
import { parse } from '../../lib/compiler/parse.js';
import { compile, evaluate } from './compile.js';
import { declarations, statements } from './syntax.js';

const imports = `import { do_, doFn, ok, Result, State } from 'do-gen';`;
const listed = ({ js, ts }) => [
  ...js.map((code) => [code, 'js']),
  ...ts.map((code) => [code, 'ts']),
];
const examples = [
  ...listed(statements).map(([code, language]) => [`function* block() { ${code} }`, language]),
  ...listed(declarations),
];
const scopesOf = (program) => new Scopes(program, (source) => source === 'do-gen');

describe('the examples of syntax', () => {
  // Proposals for which the parser has no plugin, and nodes that it makes only under other options.
  const unreadTypes =
    `ArgumentPlaceholder BindExpression DoExpression ExportDefaultSpecifier ModuleExpression
    ParenthesizedExpression PipelineBareFunction PipelineTopicExpression RecordExpression TupleExpression
    TSEnumBody TSTemplateLiteralType`.split(/\s+/);
  // Keys that only Flow or an older syntax fills, and types on JSX, which a test below has in TSX.
  const unreadKeys =
    /\.(predicate|variance|mixins|assertions)$|^JSXOpeningElement\.type|Expression\.typeArguments$/;
  // Decorators in objects are not resolved, as a test below shows. The parser puts none on a default value.
  const otherDecorators = /^(ObjectMethod|ObjectProperty|AssignmentPattern)\.decorators$/;

  it("fill every key of every node in Babel's list", () => {
    const filled = new Set();
    for (const [code, language] of examples) {
      const parseWith = (decorators) =>
        babelParse(code, {
          sourceType: 'module',
          errorRecovery: true,
          createImportExpressions: true,
          plugins: [
            decorators,
            language === 'ts' ? 'typescript' : 'jsx',
            'decoratorAutoAccessors',
            'deferredImportEvaluation',
            'sourcePhaseImports',
          ],
        });
      const file = parseWith(/@x(\(\)\.|!)/.test(code) ? 'decorators-legacy' : 'decorators');
      for (const node of nodesIn(file))
        for (const key of VISITOR_KEYS[node.type])
          if ([node[key]].flat().some(Boolean)) filled.add(`${node.type}.${key}`);
    }
    const missing = Object.entries(VISITOR_KEYS)
      .filter(([type]) => !FLOW_TYPES.includes(type) && !unreadTypes.includes(type))
      .flatMap(([type, keys]) => keys.map((key) => `${type}.${key}`))
      .filter((key) => !filled.has(key) && !unreadKeys.test(key) && !otherDecorators.test(key));
    expect(missing).toEqual([]);
  });
});

describe('the scope analysis', () => {
  it.each([...examples, ['<x.A<T> a={x as T} />', 'tsx']])(
    'finds each use of x in %s',
    (code, language) => {
      const source = `${code}\nlet x;`;
      const { program } = parse(source, language);
      const scopes = scopesOf(program);
      const [{ references }] = scopes.declaredBy(program.body.at(-1));
      expect(scopes.unresolved).toBeUndefined();
      expect(new Set(references.map(({ identifier }) => identifier.start))).toEqual(
        new Set(Array.from(code.matchAll(/\bx\b/g), ({ index }) => index)),
      );
    },
  );

  it.each(examples)('notices a new key on any node of %s', (code, language) => {
    const count = nodesIn(parse(code, language).program).length;
    for (let index = 0; index < count; index++) {
      const { program } = parse(code, language);
      const [node, name] = [nodesIn(program)[index], { type: 'Identifier', name: 'x' }];
      node.future = name;
      expect(scopesOf(program).unresolved, node.type).toBe(name);
    }
  });

  it('changes no block of a module that has a new kind of node', () => {
    const source = `${imports} (x) => { x; do_(State, function* () { x; }); do_(Result, function* () {}); };`;
    const outputWith = (type) => {
      const { program } = parse(source, 'js');
      program.body[1].expression.body.body[0].type = type;
      const scopes = scopesOf(program);
      return compileCalls(source, scopes, findCalls(scopes)).output;
    };
    expect(outputWith('ExpressionStatement')).toBeDefined();
    expect(outputWith('FutureStatement')).toBeUndefined();
  });
});

describe('a variable in rare syntax', () => {
  const metadata = { experimentalDecorators: true, emitDecoratorMetadata: true };

  /** What `f(1)` and `f(2)` give or pass to `note`, when TypeScript compiles the module last. */
  function answersOf(source, compilerOptions) {
    const { outputText } = ts.transpileModule(source, {
      compilerOptions: { target: 'es2022', module: 'esnext', ...compilerOptions },
    });
    const notes = [];
    const note = (value) => (notes.push(value), () => {});
    const Reflect = { __proto__: globalThis.Reflect, metadata: (_, type) => note(type?.n) };
    const load = (_, options) => note(options);
    const f = evaluate(outputText.replaceAll('import(', 'load('), { note, load, Reflect });
    return [f(1).run(0), f(2).run(0), notes];
  }

  function check(body, compilerOptions = {}) {
    const source = `${imports} export default (n) => { ${body} };`;
    const output = compile(source, {}, '/app/blocks.ts');
    expect(answersOf(output.code, compilerOptions)).toEqual(answersOf(source, compilerOptions));
    return output;
  }

  const block = (code) => `do_(State, function* () { ${code} })`;

  it.each([
    [`import('a', n);`],
    ['enum E { A = n, Symbol = A + 1 } return E.Symbol;'],
    ['@note(n) class A {}'],
    ['class A { @note(n) a; @note(n) m() {} @note(n) accessor b; }'],
    ['@note(n) class A { @note(n) a; }', metadata],
    ['class A { m(@note(n) n) {} constructor(@note(n) private a = 0) {} }', metadata],
  ])('is passed to a lifted block: %s', (code, options) => {
    expect(check(`return ${block(code)};`, options)).toMatchObject({ changed: true, skipped: [] });
  });

  it('keeps a block from being lifted if it is a type that a decorator is told of', () => {
    const body = `class Local {} Local.n = n; return ${block('class A { @note(0) a: Local; }')};`;
    expect(check(body, metadata).changed).toBe(false);
  });

  it.each([
    `import('a', (n += 10));`,
    'enum E { A = (n += 10) }',
    '@note(n += 10) class A {}',
    '@((_) => { n += 10; }) class A {}',
    'class A { @note(n += 10) m() {} }',
    'class A { m(@note(n += 10) n) {} }',
    'class A { static accessor a = (n += 10); }',
  ])('keeps a block from being lifted if it is assigned later: %s', (code) => {
    const body = `const m = ${block('return n;')}; ${code} return m;`;
    expect(check(body, metadata).changed).toBe(false);
  });

  it('keeps a block from being lifted if an accessor field may assign it later', () => {
    const body = `class A { accessor a = (n += 10); } const m = ${block('return n;')}; new A(); return m;`;
    expect(check(body).changed).toBe(false);
  });

  it.each([
    ['A', `const A = n; return ${block('(@note(A) class A {});')};`, {}],
    ['k', `const k = 5; return ${block('enum E { A = k, B } return E.B;')};`, {}],
    ['n', `@note(n += 10) class A { static m = ${block('return n;')}; } return A.m;`, metadata],
  ])('leaves the block as written if the use of %s is unclear: %s', (name, body, options) => {
    const reason = `the plugin cannot tell how the file uses "${name}". The block is fine as it is`;
    expect(check(body, options)).toMatchObject({ changed: false, skipped: [{ reason }] });
  });

  it.each(['({ @x a: 1 });', '({ @x m() {} });', 'function f(@x a) {}'])(
    'leaves every block as written, with no warning, beside %s',
    (code) => {
      const source = `${imports} ${code} doFn(Result, function* () {});`;
      expect(compile(source, { report: true })).toMatchObject({ changed: false, skipped: [] });
    },
  );

  it('keeps a named generator that a decorator or a dotted namespace also uses', () => {
    for (const use of ['@note(body) class A {}', 'namespace A.B { note(body); }']) {
      const source = `${imports} function* body() {} doFn(Result, body); ${use}`;
      expect(compile(source, {}, '/app/blocks.ts').changed).toBe(false);
    }
  });

  it('leaves a block in an enum, whose members may hide any name', () => {
    const source = `${imports} enum E { Reflect, A = do_(Result, function* () { a.b(yield* c); }).value }`;
    expect(compile(source, {}, '/app/blocks.ts').changed).toBe(false);
  });
});

describe('the parser', () => {
  const block = 'doFn(Result, function* () { return yield* ok(1); })';

  it.each(examples)('lets a block be compiled beside %s', (code, language) => {
    const output = compile(`${imports} ${code}; ${block};`, {}, `/app/blocks.${language}`);
    expect(output).toMatchObject({ changed: true, skipped: [] });
    expect(output.code).toContain(code);
  });

  it.each([
    `import('a', ${block});`,
    `export @dec(${block}) class A { m(@dec(${block}) a) {} @dec(${block}) [key]() {} }`,
    `@dec(${block}) export class A { @dec(() => A) a = ${block}; }`,
    `@dec(() => A) class A { accessor a = ${block}; }`,
    `namespace A.B { ${block}; }`,
  ])('lets the blocks be compiled in %s', (code) => {
    const output = compile(`${imports} ${code}`, {}, '/app/blocks.ts');
    expect(output.skipped).toEqual([]);
    expect(output.code).not.toContain('yield* ok');
  });

  it('leaves the blocks of a deferred import, which compiled code would run at once', () => {
    const source = `import defer * as lib from 'do-gen'; lib.doFn(lib.Result, function* () { yield* a; });`;
    expect(compile(source).changed).toBe(false);
    expect(compile(source.replace('defer', '')).changed).toBe(true);
  });

  it.each([
    '@dec(yield* a) class A {}',
    'class A { @dec(yield* a) m() {} }',
    `import.defer('a', yield* a);`,
  ])('does not compile a step in %s', (code) => {
    expect(compile(`${imports} doFn(Result, function* () { ${code} });`)).toMatchObject({
      changed: false,
      skipped: [{ reason: expect.stringMatching(/a step is inside (a class|an import)/) }],
    });
  });

  it('reads the this of a decorator as this', () => {
    const { program } = parse('@this.dec class A {}', 'ts');
    expect(nodesIn(program).map(({ type }) => type)).toContain('ThisExpression');
  });
});
