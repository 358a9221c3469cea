// Installs the package as a user would, outside the repository, and uses it there.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { checkLintSetUps } from './lint-set-ups.js';
import { checkNewest } from './newest.js';
import { nodeOf } from './node.js';
import { BUN, emptyProject, pack, run, scratch } from './projects.js';
import { checkRegister } from './register.js';

// Exact versions, so that a release elsewhere cannot fail this check.
const EARLY_NODE_24 = '24.4.1';
const NODE_24 = '24.16.0';
const NODE_26 = '26.10.0';
const TYPESCRIPT = ['5.4.5', '5.9.3', '7.1.2'];
const TOO_OLD_TYPESCRIPT = '5.3.3';
const WORKERD = '1.20261211.1';

const repository = resolve('.');

/** A repository of the working tree, so that uncommitted changes are checked too. */
function gitUrl(): string {
  const folder = join(scratch, 'repository');
  for (const file of run(repository, 'git', 'ls-files', '-co', '--exclude-standard').split('\n')) {
    if (existsSync(file)) cpSync(file, join(folder, file));
  }
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.com',
    'commit',
    '-m',
    'check',
  );
  return `git+${pathToFileURL(folder)}`;
}

function checkRuns(project: string): void {
  const installed = readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.');
  assert.deepEqual(installed, ['do-gen']);
  const notices = readFileSync(
    join(project, 'node_modules/do-gen/dist/THIRD-PARTY-NOTICES.txt'),
    'utf8',
  );
  assert.match(notices, /^magic-string .*\n\nCopyright/m);
  for (const [type, load] of Object.entries({ module: 'await import', commonjs: 'require' })) {
    const program = `const { do_, ok, Result } = ${load}('do-gen');
      const sum = do_(Result, function* () { return (yield* ok(1)) + (yield* ok(2)); });
      const source = "import { do_, Result } from 'do-gen'; do_(Result, function* () {});";
      const { code } = (${load}('do-gen/rollup')).default().transform.handler(source, '/a.ts');
      const others = [(${load}('do-gen/esbuild')).default().name, typeof (${load}('do-gen/webpack')).default().apply];
      console.log(JSON.stringify([sum, code.includes('function*'), others, Object.keys((${load}('do-gen/eslint')).configs)]));`;
    const printed = run(project, 'node', `--input-type=${type}`, '--eval', program);
    assert.equal(
      printed,
      '[{"ok":true,"value":3},false,["do-gen","function"],["recommended","untyped"]]',
    );
  }
}

/** The runtime installs and runs beside old peers, and each tool entry says that they are too old. */
function checkOldPeers(tarball: string): void {
  const project = emptyProject('old-peers', 'eslint@8.57.1', 'fast-check@3.23.2');
  run(project, 'npm', 'install', tarball);
  for (const [type, load] of Object.entries({ module: 'await import', commonjs: 'require' })) {
    const loading = (entry: string) => (): string =>
      run(project, 'node', `--input-type=${type}`, '--eval', `${load}('${entry}')`);
    assert.doesNotThrow(loading('do-gen'));
    assert.throws(loading('do-gen/eslint'), /needs eslint 9 or later, but 8\.57\.1 is installed/);
    assert.throws(loading('do-gen/laws'), /needs fast-check 4 or later, but 3\.23\.2 is installed/);
  }
}

/** Runs the smoke test on this Node, on newer ones, on Bun and on workerd. */
function checkEngines(project: string, newerNodes: string[]): void {
  // This package holds the program itself, so nothing is downloaded by an install script.
  const workerd = `@cloudflare/workerd-${process.platform}-${process.arch.replace('x64', '64')}`;
  const engines = emptyProject('engines', `${workerd}@${WORKERD}`);
  const program = (path: string): string => join(engines, 'node_modules', path);
  cpSync('toolchains/consumer/smoke.js', join(project, 'smoke.mjs'));
  for (const engine of ['node', ...newerNodes, BUN]) {
    console.log(run(project, engine, 'smoke.mjs'));
  }

  const contents = readFileSync('toolchains/consumer/worker.js', 'utf8');
  const outfile = join(project, 'worker.mjs');
  buildSync({ stdin: { contents, resolveDir: project }, outfile, bundle: true, format: 'esm' });
  cpSync('toolchains/consumer/worker.capnp', join(project, 'worker.capnp'));
  run(project, program(`${workerd}/bin/workerd`), 'test', 'worker.capnp');
  console.log('the smoke test passes on workerd');
}

const STEPS = Array.from({ length: 200 }, (_, i) => i);
const longBlock = `import { do_, err, ok, Result } from 'do-gen';
export const long = do_(Result, function* () {
  const v0 = 0;
  ${STEPS.map((i) => `const v${i + 1} = yield* (v${i} < 0 ? err('e${i}') : ok(v${i} + 1));`).join('\n')}
  return v200;
});
export const exact: Result<number, ${STEPS.map((i) => `'e${i}'`).join(' | ')}> = long;
// @ts-expect-error the errors are not lost
export const loose: Result<number, 'e0'> = long;`;

/** Compiles the sources as ESM, as CommonJS and for a bundler, with declarations and no skipLibCheck. */
function checkTypes(project: string, tsc: string, sources: Record<string, string>): void {
  for (const [extension, module, moduleResolution] of [
    ['mts', 'nodenext', 'nodenext'],
    ['cts', 'nodenext', 'nodenext'],
    ['ts', 'esnext', 'bundler'],
  ]) {
    const files = Object.entries(sources).map(([name, text]) => {
      writeFileSync(join(project, `${name}.${extension}`), text);
      return `${name}.${extension}`;
    });
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      lib: ['es2022'],
      types: [],
      strict: true,
      declaration: true,
      skipLibCheck: false,
      outDir: 'out',
    };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    run(project, tsc, '-p', '.');
    for (const file of files) {
      const declarations = readFileSync(
        join(project, 'out', file.replace(/\.(\w*)$/, '.d.$1')),
        'utf8',
      );
      assert.doesNotMatch(declarations, /\bany\b/);
    }
  }
}

const tscOf = (version: string): string =>
  join(emptyProject(`typescript-${version}`, `typescript@${version}`), 'node_modules/.bin/tsc');

/** Even with skipLibCheck, an import is an error that names the version to install. */
function checkTooOld(project: string, tsc: string): void {
  writeFileSync(join(project, 'old.ts'), "export { ok } from 'do-gen';");
  for (const resolution of ['node10', 'bundler']) {
    const options = [
      '--skipLibCheck',
      '--noEmit',
      '--module',
      'esnext',
      '--moduleResolution',
      resolution,
    ];
    assert.throws(() => run(project, tsc, 'old.ts', ...options), /needs-typescript-5\.4-or-later/);
  }
}

try {
  const tarball = pack();
  run('toolchains', 'npx', 'publint', '--strict', tarball);
  run('toolchains', 'npx', 'attw', tarball);
  console.log('publint and are-the-types-wrong pass');

  const bare = emptyProject('tarball', tarball);
  checkRuns(bare);
  checkEngines(bare, [NODE_24, NODE_26].map(nodeOf));
  checkRuns(emptyProject('git', gitUrl()));
  console.log('the tarball and a git URL run by import and by require');
  checkOldPeers(tarball);
  console.log('it installs beside ESLint 8 and fast-check 3');
  checkNewest(tarball, nodeOf(NODE_26));
  checkLintSetUps(tarball, nodeOf(NODE_26));

  const locked = (name: string): string =>
    `${name}@${JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8')).version}`;
  checkRegister(emptyProject('register', tarball, locked('tsx')), {
    early24: nodeOf(EARLY_NODE_24),
    late24: nodeOf(NODE_24),
    newest: nodeOf(NODE_26),
  });
  const withPeers = emptyProject('peers', tarball, locked('eslint'), locked('fast-check'));
  const consumer = (name: string): string => readFileSync(`toolchains/consumer/${name}.ts`, 'utf8');
  const released = Object.fromEntries(
    ['0.1.0', '0.2.0', '0.3.0', '0.4.0'].map((version) => [
      `released-${version.replaceAll('.', '-')}`,
      readFileSync(`spec/compatibility/${version}/program.ts`, 'utf8'),
    ]),
  );
  checkTooOld(bare, tscOf(TOO_OLD_TYPESCRIPT));
  for (const version of TYPESCRIPT) {
    const tsc = tscOf(version);
    checkTypes(bare, tsc, { blocks: consumer('blocks'), long: longBlock, ...released });
    checkTypes(withPeers, tsc, { tools: consumer('tools') });
    run(repository, tsc, '-p', 'spec');
    process.env.TSC = tsc;
    run(repository, 'npx', 'vitest', 'run', 'spec/core/diagnosis');
    console.log(`the declarations and the type specs check under ${run(bare, tsc, '--version')}`);
  }
  // `TSC` is now the newest compiler. Only a new Node can run the page's examples as .ts files.
  run(repository, nodeOf(NODE_26), 'node_modules/vitest/vitest.mjs', 'run', 'spec/docs/mistakes');
  console.log('the newest Node and TypeScript print the messages in docs/mistakes.md');
} finally {
  rmSync(scratch, { recursive: true });
}
