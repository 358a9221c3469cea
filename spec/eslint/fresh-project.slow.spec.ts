/** @module-tag slow */
// Runs ESLint's command line in new projects, with the built package and the documented config.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

const page = readFileSync('docs/lint.md', 'utf8');
const [, config] = /^```ts\n(.*?)^```/ms.exec(page);
const [, widerFiles] = /^```js\n(files: .*)\n```/m.exec(page);

const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', skipLibCheck: true };
const ordinary = {
  'package.json': JSON.stringify({ type: 'module' }),
  'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
  'eslint.config.js': config,
  'vitest.config.ts': 'const test: object = {};\nexport default { test };',
  'scripts/release.js': 'console.log(1);',
  'dist/fx.js': `export { do_ } from 'do-gen';`,
  'src/fx.ts': `import { Task } from 'do-gen';
    export { do_ as run, ok, Task } from 'do-gen';
    export const save = () => Task.sleep(1);`,
  'src/saga.ts': `declare function takeEvery(type: string, saga: () => Generator): void;
    takeEvery('LOAD', function* () { yield 1; });`,
};

const job = `import { ok, run, save, Task } from './fx.js';
export const job = run(Task, function* () {
  ok(1);
  try { yield* save(); } finally { yield* save(); }
});
save();`;
const faultsIn = (file) => [
  `${file}:3 do-gen/no-dropped-step`,
  `${file}:4 do-gen/no-interruptible-cleanup`,
  `${file}:6 do-gen/no-dropped-step`,
];

/** Runs `eslint .` on an ordinary project that has `files` besides. */
function lint(files) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'do-gen-lint-')));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const [name, text] of Object.entries({ ...ordinary, ...files })) {
    if (text === undefined) continue;
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), text);
  }
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(resolve('.'), join(project, 'node_modules/do-gen'), 'junction');
  for (const name of ['eslint', 'typescript', 'typescript-eslint'])
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name), 'junction');

  const command = ['node_modules/eslint/bin/eslint.js', '.', '--format', 'json'];
  const options = { cwd: project, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, command, options);
  expect(stderr).toBe('');
  const reports = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, messageId, message }) => {
      const what = messageId === 'untyped' ? 'notice' : (ruleId ?? message);
      return `${relative(project, filePath)}:${line} ${what}`;
    }),
  );
  return { status, reports };
}

it('passes an ordinary project', () => {
  expect(lint({})).toEqual({ status: 0, reports: [] });
});

it('finds faults behind a re-export, and tells a file that has no types', () => {
  const files = { 'src/job.ts': job, 'src/plain.js': `import { Task } from 'do-gen';` };
  expect(lint(files)).toEqual({
    status: 1,
    reports: [...faultsIn('src/job.ts'), 'src/plain.js:1 notice'],
  });
});

it('works in a CommonJS package', () => {
  const files = {
    'package.json': '{}',
    'eslint.config.js': undefined,
    'eslint.config.mjs': config,
    'src/job.ts': job,
  };
  expect(lint(files)).toEqual({ status: 1, reports: faultsIn('src/job.ts') });
});

it('checks JavaScript that has types', () => {
  const files = {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, allowJs: true } }),
    'eslint.config.js': config.replace(/files: .*/, widerFiles),
    'src/job.js': job,
  };
  expect(lint(files)).toEqual({ status: 1, reports: faultsIn('src/job.js') });
});
