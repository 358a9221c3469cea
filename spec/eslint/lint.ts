// Lints many snippets as one file, since each new file costs a pass of the compiler.
import { Linter } from 'eslint';
import doGen from 'do-gen/eslint';
import tseslint from 'typescript-eslint';

/** What every snippet may name. */
export const header = `import { all, binder, do_, do_ as go, doFn, err, firstOf, fromResult, guard, Identity, List, Monoid, none, ok, Option, Parser } from 'do-gen';
import { promised, Reader, readerT, Result, resultT, Seq, shortCircuit, some, State, stateT, Task, writer, optionT, writerT } from 'do-gen';
import type { Binder, Kind, ListLambda, Monad, MonadWith, ResultT, StateT, Lifted, OptionT, OptionLambda, ResultLambda, TaskLambda, TypeLambda } from 'do-gen';
import * as never from 'neverthrow';
import * as rx from 'rxjs';
interface PromiseLambda extends TypeLambda { readonly type: Promise<this['value']> }
interface NeverLambda extends TypeLambda { readonly type: never.Result<this['value'], this['error']> }
const Never = shortCircuit<NeverLambda>({ pure: never.ok, succeeded: (r) => r.isOk(), unwrap: (r) => r.value });
interface WrappedLambda extends TypeLambda { readonly type: never.ResultAsync<this['value'], this['error']> }
const Async = promised(Result), Wrapped = promised<WrappedLambda>(Never, { wrap: (p) => new never.ResultAsync(p) });
declare const find: () => Promise<Result<number, 'e'>>, foreignAsync: () => never.ResultAsync<number, 'e'>, write: (x: unknown) => Promise<void>;
declare const Promised: Monad<PromiseLambda>, Untyped: Monad, foreign: () => never.Result<number, 'e'>;
declare const task: Task<number>, result: Result<number, 'e'>, flag: boolean, items: number[], log: (x: unknown) => void;
declare const save: (id?: number) => Task<void, 'e'>, check: (id?: number) => Result<boolean, 'e'>;
declare const stack: Result<number, 'e'>[], tasks: Task<number>[], lists: (n: number) => List<List<number>>;
declare const people: { n: number; tags: number[] }[];
declare const stats: { n?: number; count: number; list: number[] }, seen: Set<number>, groups: Map<number, number[]>;
const P = stateT(List), App = readerT(Task).typed<{ id: number }>(), Job = stateT(Task).typed<number>();
const Import = resultT(State), Tower = readerT(resultT(stateT(Task)));
const Checks = readerT(Result), Log = writer(Monoid.array<string>()); let total = 0;
`;
const firstLine = header.split('\n').length;

// The snippets stand in for a file that the specs' tsconfig covers.
const filename = 'spec/core/do.spec-d.ts';
const parserOptions = { project: 'spec/tsconfig.json', disallowAutomaticSingleRunInference: true };
const config = [
  { languageOptions: { parser: tseslint.parser, parserOptions } },
  doGen.configs.recommended,
];

/** A block of `M`, as an expression. */
export const value = (M, body, prefix = '') => `do_(${M}, ${prefix}function* ($) { ${body} })`;

/** The same as a statement. A lazy block that stood alone would itself be dropped. */
export const block = (M, body, prefix?) => `void ${value(M, body, prefix)};`;

/** A block of `M` with `steps` in its `finally`. */
export const cleanup = (M, steps, prefix?) =>
  block(M, `try { yield* ${M}.pure(1); } finally { ${steps} }`, prefix);

/** For each one-line snippet: its reports, and with `compile` the compiler's errors. */
export function lintAll(snippets, { compile = false } = {}) {
  const lines = snippets.map((snippet) => `{ ${snippet} }`);
  const text = header + lines.join('\n');
  const linter = new Linter();
  const messages = linter.verify(text, config, filename);
  const stray = messages.find(({ fatal, line }) => fatal || line < firstLine);
  if (stray) throw new Error(`${stray.message}: ${text.split('\n')[stray.line - 1]}`);

  const { program } = linter.getSourceCode().parserServices;
  const source = program.getSourceFile(filename);
  // The parser turns on the checks for unused names.
  const errors = compile
    ? program.getSemanticDiagnostics(source).filter(({ reportsUnnecessary }) => !reportsUnnecessary)
    : [];
  let end = header.length;
  return lines.map((line, i) => {
    const start = end;
    end += line.length + 1;
    const reports = messages
      .filter((message) => message.line === firstLine + i)
      .map(({ ruleId, message, column, endColumn, fix, suggestions }) => {
        const edit = fix ?? suggestions?.[0]?.fix;
        return {
          rule: ruleId.replace('do-gen/', ''),
          message,
          at: line.slice(column - 1, endColumn - 1),
          mended:
            edit &&
            text.slice(start + 2, edit.range[0]) + edit.text + text.slice(edit.range[1], end - 3),
        };
      });
    const own = errors.filter((error) => error.start >= start && error.start < end);
    return {
      reports,
      errors: own.map(({ messageText }) => messageText.messageText ?? messageText),
    };
  });
}
