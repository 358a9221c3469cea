// Each message in docs/mistakes.md is a whole line that a tool prints for the wrong code above it.
// The fixes are ordinary examples, which examples.spec.ts checks.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const fenced = (text, language) =>
  text.match(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms'))?.[1];

/** An entry has wrong code or a wrong package.json, then one block of messages, and then its fix. */
const entries = readFileSync('docs/mistakes.md', 'utf8')
  .split(/^## /m)
  .slice(1)
  .map((text, index) => {
    const [before, after = ''] = text.split(/^(?=```text$)/m);
    return {
      heading: text.split('\n')[0],
      folder: `entry-${index + 1}`,
      wrong: fenced(before, 'typescript'),
      wrongPackage: fenced(before, 'json'),
      messages: [...text.matchAll(/^```text\n(.*?)^```/gms)].flatMap(
        ([, lines]) => lines.match(/\S.*/g) ?? [],
      ),
      fix: fenced(after, 'ts'),
    };
  });

/** The wrong code takes its imports and helpers from the fix, where they end at the last blank line. */
const programOf = ({ wrong, fix = '' }) =>
  wrong ? `${fix.slice(0, fix.lastIndexOf('\n\n'))}\n${wrong}` : fix;

let project;
let compilerOutput;

const outputOf = (command, ...args) => {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
  const options = { cwd: project, env, encoding: 'utf8', timeout: 170_000 };
  const { error, stdout, stderr } = spawnSync(command, args, options);
  if (error) throw error;
  return stdout + stderr;
};

beforeAll(() => {
  // Each entry has a package.json of its own, so 'do-gen' has to be found in node_modules.
  project = mkdtempSync(join(tmpdir(), 'do-gen-mistakes-'));
  mkdirSync(`${project}/node_modules`);
  symlinkSync(resolve('.'), `${project}/node_modules/do-gen`, 'junction');
  for (const entry of entries) {
    const folder = `${project}/${entry.folder}`;
    const program = programOf(entry);
    // Unlike esbuild, transpileModule removes the types from a program that has a syntax error.
    const { outputText } = ts.transpileModule(program, { compilerOptions: { target: 'esnext' } });
    mkdirSync(folder);
    writeFileSync(`${folder}/package.json`, entry.wrongPackage ?? '{ "type": "module" }');
    writeFileSync(`${folder}/main.ts`, program);
    writeFileSync(`${folder}/main.js`, outputText);
  }
  const tsconfig = {
    extends: resolve('tsconfig.json'),
    compilerOptions: { typeRoots: [resolve('node_modules/@types')] },
    include: ['*/main.ts'],
  };
  writeFileSync(`${project}/tsconfig.json`, JSON.stringify(tsconfig));
  compilerOutput = outputOf(resolve(process.env.TSC ?? 'node_modules/.bin/tsc'), '-p', '.');
});
afterAll(() => rmSync(project, { recursive: true }));

const needsTypeStripping = (message) => message.includes('[ERR_INVALID_TYPESCRIPT_SYNTAX]');

/** What is printed for the entry in `folder` by the tool that `message` comes from. */
function outputFor(message, folder) {
  if (needsTypeStripping(message)) return outputOf(process.execPath, `${folder}/main.ts`);
  if (/^(Syntax|Type)Error/.test(message)) return outputOf(process.execPath, `${folder}/main.js`);
  if (message.startsWith('ERROR'))
    return outputOf(process.execPath, resolve('node_modules/.bin/tsx'), `${folder}/main.ts`);
  // The further lines of a compiler's error are indented.
  const errors = compilerOutput.split(/\n(?! )/);
  return errors.filter((error) => error.startsWith(`${folder}/`)).join('\n');
}

const withoutPlace = (line) => line.replace(/^.*main\.ts[(:]\d+[,:]\d+\)?: /, '').trim();

it('finds the entries', () => {
  expect(entries.length).toBeGreaterThanOrEqual(10);
});

describe.each(entries)('$heading', ({ folder, wrong, wrongPackage, messages, fix }) => {
  it('has wrong code, a message and a fix', () => {
    expect({ wrong: wrong ?? wrongPackage, message: messages[0], fix }).toEqual({
      wrong: expect.any(String),
      message: expect.any(String),
      fix: expect.any(String),
    });
  });

  it.for(messages)('prints %s', (message, { skip }) => {
    skip(needsTypeStripping(message) && !process.features.typescript, 'Node cannot run .ts files');
    expect(outputFor(message, folder).split('\n').map(withoutPlace)).toContainEqual(message);
  });
});
