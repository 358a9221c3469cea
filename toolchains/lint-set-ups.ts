// The part of check-installed.ts that follows each set-up of docs/lint.md, as the page has it.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathWith, run, scratch } from './projects.js';

// The page's commands name no exact versions. npm takes none that is newer than this day, so that
// a release elsewhere cannot fail this check.
const RELEASED_BEFORE = '2026-12-24';

const FIXTURES = 'toolchains/consumer/lint';

/** The place and the rule of each mistake in mistake.js. Each linter lays them out in its own way. */
const REPORTS = ['6:3', 'no-dropped-step', '7:35', 'no-wrong-step', '8:10', 'no-returned-step'];

interface SetUp {
  /** The shell commands that install the tools. */
  installs: string[];
  /** The text of each config file, by its name. */
  files: Record<string, string>;
  /** The shell command that lints the project. */
  lint: string;
}

/**
 * Reads the section of the page under `heading`. Its last `sh` block lints, and the others install.
 * A config file is a block after a paragraph that says "Save this as `name`".
 */
function setUpOf(heading: string): SetUp {
  const sections = readFileSync('docs/lint.md', 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  assert.ok(section, `docs/lint.md has no section "${heading}"`);
  const installs: string[] = section.match(/(?<=^```sh\n).*?(?=^```)/gms) ?? [];
  const lint = installs.pop();
  assert.ok(lint, `"${heading}" has no command`);
  const saved = section.matchAll(/Save this as `([^`]+)`[^\n]*\n\n```\w+\n(.*?)^```/gms);
  const files = Object.fromEntries([...saved].map(([, name, text]) => [name, text]));
  return { installs, files, lint };
}

/** A user's project, with do-gen installed. */
interface Project {
  folder: string;
  /** Runs a shell command in `folder`, and gives its output or throws with it. */
  shell(command: string): string;
}

/** Follows `setUp`. The linter must then accept a correct file, and report each mistake. */
function follow({ folder, shell }: Project, setUp: SetUp, extension: 'js' | 'ts'): void {
  for (const command of setUp.installs) shell(command);
  for (const [name, text] of Object.entries(setUp.files)) writeFileSync(join(folder, name), text);
  // An earlier set-up may have left its mistake here.
  rmSync(join(folder, 'src'), { recursive: true, force: true });
  const source = join(folder, `src/job.${extension}`);

  cpSync(`${FIXTURES}/correct.js`, source);
  // A warning does not change the exit code, so neither stream may name any source file.
  assert.doesNotMatch(shell(`exec 2>&1; ${setUp.lint}`), /\.[cm]?[jt]s\b/);

  cpSync(`${FIXTURES}/mistake.js`, source);
  assert.throws(
    () => shell(setUp.lint),
    ({ message }: Error) => {
      for (const text of REPORTS) assert.ok(message.includes(text), `No ${text} in: ${message}`);
      return true;
    },
  );
}

function assertLacks({ folder }: Project, ...packages: string[]): void {
  for (const name of packages)
    assert.ok(!existsSync(join(folder, 'node_modules', name)), `${name} is installed in ${folder}`);
}

/** Follows each set-up in a new project, on `node`. */
export function checkLintSetUps(tarball: string, node: string): void {
  const variables = [
    pathWith(node),
    `npm_config_before=${RELEASED_BEFORE}`,
    // Otherwise npx would download a tool that the page forgot to install.
    'npm_config_yes=false',
    'NO_COLOR=1',
  ];

  function newProject(name: string, ...devDependencies: string[]): Project {
    const folder = join(scratch, `lint-${name}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    run(folder, 'env', ...variables, 'npm', 'install', '--save-dev', tarball, ...devDependencies);
    return { folder, shell: (command) => run(folder, 'env', ...variables, 'sh', '-ec', command) };
  }

  function followWithTypes(major: number, setUp: SetUp): Project {
    const project = newProject(`typescript-${major}`, `typescript@${major}`);
    cpSync(`${FIXTURES}/tsconfig.json`, join(project.folder, 'tsconfig.json'));
    follow(project, setUp, 'ts');
    assert.match(project.shell('npx tsc --version'), new RegExp(`^Version ${major}\\.`));
    project.shell('npx tsc');
    return project;
  }

  const typed = setUpOf('ESLint with types');
  // The section's first command is for TypeScript 7 alone.
  followWithTypes(5, { ...typed, installs: typed.installs.slice(1) });
  const typescript7 = followWithTypes(7, typed);
  console.log("the manual's set-up of ESLint with types works, and keeps tsc at 5 or 7");

  rmSync(join(typescript7.folder, 'tsconfig.json'));
  follow(typescript7, setUpOf('TypeScript files'), 'ts');
  const javascript = newProject('javascript');
  follow(javascript, setUpOf('ESLint without types'), 'js');
  assertLacks(javascript, 'typescript', 'typescript-eslint');
  console.log("the manual's set-ups of ESLint without types work");

  // The page takes it that a user of Biome has it already, and sends them to the oxlint section.
  const withoutEslint = newProject('oxlint', '@biomejs/biome');
  follow(withoutEslint, setUpOf('oxlint'), 'js');
  follow(withoutEslint, setUpOf('Biome'), 'ts');
  assertLacks(withoutEslint, 'eslint', 'typescript', 'typescript-eslint');
  console.log("the manual's set-ups of oxlint and Biome work");
}
