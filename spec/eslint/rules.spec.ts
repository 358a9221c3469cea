import { ESLint, Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import doGen, { configs, rules } from 'do-gen/eslint';
import tseslint from 'typescript-eslint';
import { beforeAll, describe, expect, it } from 'vitest';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { correct } from './correct.js';
import { lintAll } from './lint.js';
import { mistakes } from './mistakes.js';

const cases = Object.entries(mistakes).flatMap(([rule, list]) =>
  list.map(([marked, edit, words = '']) => {
    const [before, at, after] = marked.split(/[«»]/);
    const mended = edit && before + edit + after;
    return { rule, marked, code: before + at + after, at, mended, words };
  }),
);

describe('a mistake', () => {
  let results;
  beforeAll(() => void (results = lintAll(cases.map(({ code }) => code))));

  cases.forEach(({ rule, marked, at, mended, words }, i) =>
    it(`is reported by ${rule}: ${marked}`, () => {
      const message = expect.stringContaining(words);
      expect(results[i].reports).toEqual([{ rule, at, mended, message }]);
    }),
  );
});

describe('correct code, and what each fix and suggestion leaves,', () => {
  const snippets = [...correct, ...cases.flatMap(({ mended }) => mended ?? [])];
  let results;
  beforeAll(() => void (results = lintAll(snippets, { compile: true })));

  snippets.forEach((code, i) =>
    it(`compiles and is clean: ${code}`, () => {
      expect(results[i]).toEqual({ reports: [], errors: [] });
    }),
  );
});

describe('a file without types', () => {
  const parsed = { languageOptions: { parser: tseslint.parser } };
  const lint = (file, code, config = configs.recommended) =>
    new Linter().verify(code, [parsed, config], file);
  const notice = [{ line: 1, message: expect.stringContaining('no type information') }];
  const saga = `takeEvery('LOAD', function* () { yield load(); });`;

  it.each([
    ['saga.ts', `import { ok } from 'do-gen'; ${saga}`],
    ['view.tsx', `import { save } from './store.js'; save();`],
    ['job.ts', `import { run, Task } from './fx.js'; run(Task, function* () { save(); });`],
    ['job.js', `import { Task } from 'do-gen';`],
    ['job.cjs', `const { Task } = require('do-gen');`],
    ['job.mjs', `import * as fx from './fx.js'; fx.do_(fx.Task, function* () {});`],
    ['app.config.ts', `import { Task } from 'do-gen';`],
  ])('gets one notice: %s, %s', (file, code) => {
    expect(lint(file, code)).toMatchObject(notice);
  });

  it.each([
    ['saga.js', saga],
    [
      'eslint.config.js',
      `import p from 'do-gen/eslint'; export default [{ plugins: { 'do-gen': p } }];`,
    ],
    [
      'vite.config.ts',
      `import doGen from 'do-gen/rollup'; export default { external: ['do-gen'] };`,
    ],
    ['types.d.ts', `import type { Task } from 'do-gen';`],
  ])('gets none: %s', (file, code) => {
    expect(lint(file, code)).toEqual([]);
  });

  it.each(Object.keys(rules))('gets it from %s alone', (rule) => {
    const config = { ...configs.recommended, rules: { [`do-gen/${rule}`]: 'error' } };
    expect(lint('job.ts', 'save();', config)).toMatchObject(notice);
  });

  it('gets it each time that the same parse is linted', () => {
    const linter = new Linter();
    const config = [parsed, configs.recommended];
    linter.verify('save();', config, 'job.ts');
    expect(linter.verify(linter.getSourceCode(), config, 'job.ts')).toMatchObject(notice);
  });
});

describe('the plugin', () => {
  it('has cases and documentation for each rule', () => {
    const page = readFileSync('docs/lint.md', 'utf8');
    const documented = [...page.matchAll(/^\| `([a-z-]+)` /gm)].map(([, name]) => name);
    expect(documented.sort()).toEqual(Object.keys(doGen.rules).sort());
    expect(Object.keys(mistakes).sort()).toEqual(documented);
  });

  it("has the package's version", () => {
    expect(doGen.meta.version).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  });

  it('may be required and named beside its own config', () => {
    const required = createRequire(import.meta.url)('../../dist/cjs/eslint/index.js');
    const config = [{ plugins: { 'do-gen': required } }, required.configs.recommended];
    expect(new Linter().verify('let a;', config, 'a.js')).toEqual([]);
    const both = `import plugin from 'do-gen/eslint'; import { createRequire } from 'node:module';
      console.log(plugin === createRequire(import.meta.url)('do-gen/eslint'));`;
    const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', both]);
    expect([required.default === required, `${printed}`.includes('true')]).toEqual([true, true]);
  });

  it('lets a rule be turned off when it is registered under another name', () => {
    const code = `import { do_, ok, Result } from 'do-gen';
      do_(Result, function* () { yield* ok(1); });`;
    const reported = (rules) => {
      const config = defineConfig({
        plugins: { blocks: doGen },
        extends: ['blocks/recommended'],
        rules,
      });
      return new Linter().verify(code, config, 'a.js').map(({ ruleId }) => ruleId);
    };
    const allOff = Object.fromEntries(Object.keys(rules).map((name) => [`blocks/${name}`, 'off']));
    expect(reported({})).toEqual(['blocks/no-dropped-step']);
    expect(reported(allOff)).toEqual([]);
  });

  it("is on for the demos in the project's own lint run", async () => {
    const { rules } = await new ESLint().calculateConfigForFile('demos/triples.ts');
    expect(Object.keys(rules)).toEqual(
      expect.arrayContaining(Object.keys(doGen.configs.recommended.rules)),
    );
  });
});
