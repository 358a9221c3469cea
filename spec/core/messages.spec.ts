// Every message that the runtime can give, and a program that follows each piece of its advice.
// messages.txt has them all, so that they can be read together.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { blocks } from './messages/blocks.js';
import { operations } from './messages/operations.js';
import { parsers } from './messages/parsers.js';
import { steps } from './messages/steps.js';
import { tasks } from './messages/tasks.js';
import { brokenLaws, tools } from './messages/tools.js';

async function withError({ program, mends }) {
  try {
    await program();
  } catch (error) {
    return { error, message: error.message, mends };
  }
  throw new Error(`This misuse throws nothing: ${program}`);
}

const misuses = [...blocks, ...steps, ...operations, ...tasks, ...parsers, ...tools];
const listed = await Promise.all(misuses.map(withError));
const reports = await Promise.all(brokenLaws.map(withError));

it('says what happened, and then what to do', async () => {
  const messages = listed.map(({ message }) => message);
  for (const message of messages) expect(message).toMatch(/^do-gen: .*\. [A-Z].*\.$/);
  await expect(`${messages.join('\n')}\n`).toMatchFileSnapshot('messages.txt');
});

it('lists a misuse for each place in lib that calls mistake', () => {
  const lib = new URL('../../lib/', import.meta.url);
  const places = readdirSync(lib, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      readFileSync(new URL(file, lib), 'utf8')
        .split('\n')
        .flatMap((line, index) => (/\bmistake\(/.test(line) ? [`lib/${file}:${index + 1}:`] : [])),
    );
  const stacks = listed.map(({ error }) => error.stack.replaceAll('\\', '/')).join('\n');
  expect(places).not.toEqual([]);
  expect(places.filter((place) => !stacks.includes(place))).toEqual([]);
});

describe.each([...listed, ...reports].map(({ message, mends }) => [message, mends]))(
  '%s',
  (message, mends) => {
    it('has a mended program', () => {
      expect(mends).not.toEqual([]);
    });

    for (const { quote, program, expected } of mends) {
      it(`works with: ${quote}`, async () => {
        expect(message).toContain(quote);
        expect(await program()).toStrictEqual(expected);
      });
    }
  },
);
