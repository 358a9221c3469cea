// Runs spec/core/block-rules.spec.ts on compiled blocks. The plugin compiles a block only if it can see
// the dictionary, so the text is compiled once for each monad, with that monad imported as `M`.
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { outcome, shipped } from '../support/subjects.js';
import { compile, evaluate } from './compile.js';

const rules = readFileSync(new URL('../core/block-rules.spec.ts', import.meta.url), 'utf8')
  .replace(/^import .* from '(?!do-gen).*\n/gm, '')
  .replace('const { M } = subject;', '');

// Blocks of Parser and List are not compiled if they have a `try`.
describe.each([
  ['Option', 15],
  ['Result', 15],
  ['Parser', 7],
  ['List', 4],
])('compiled', (name, leastCompiled) => {
  const source = `import { ${name} as M } from 'do-gen';\n${rules}`;
  const { code, skipped } = compile(source);

  it(`${name} has blocks that the plugin compiles`, () => {
    const blocks = source.match(/\bdo(_|Fn)\(\s*\w+,(?! …)/g);
    expect(blocks.length - skipped.length).toBeGreaterThanOrEqual(leastCompiled);
  });

  // Node 20 has no `using`.
  const lowered = transformSync(code, { supported: { using: false } }).code;
  const subjects = shipped.filter((subject) => subject.name === name);
  evaluate(lowered, { describe, expect, it, outcome, shipped: subjects, copied: [] });
});
