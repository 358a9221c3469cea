// Runs a program that a spec has linted.
import * as doGen from 'do-gen';
import * as neverthrow from 'neverthrow';
import * as rxjs from 'rxjs';
import ts from 'typescript';

const modules = { 'do-gen': doGen, neverthrow, rxjs };
const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };

/** The value of `expression` after the module `code`, which may also name what `globals` has. */
export function run(code, expression, globals = {}) {
  const source = `${code}\nexport default (async () => (${expression}))();`;
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  const exports = { default: undefined };
  const scope = { exports, require: (name) => modules[name], ...globals };
  new Function(...Object.keys(scope), outputText)(...Object.values(scope));
  return exports.default;
}
