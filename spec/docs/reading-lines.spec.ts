import { existsSync, readdirSync } from 'node:fs';
import { ok, Task } from 'do-gen';
import { expect, it } from 'vitest';
import { recipe } from '../support/recipes.js';
import { never } from '../support/tasks.js';

const eachLine = await recipe('eachLine');

it('two missing files give one failure, and no unhandled error', async () => {
  const { error } = await Task.all([eachLine('no such', ok), eachLine('nor this', ok)]).run();
  expect([error.message, error.cause.code]).toEqual(['cannot open no such', 'ENOENT']);
});

it('an error while reading is an exception', async () => {
  await expect(eachLine('docs', ok).run()).rejects.toHaveProperty('code', 'EISDIR');
});

it.runIf(existsSync('/dev/fd'))('an abort at any moment closes the file', async () => {
  const before = readdirSync('/dev/fd').length;
  for (const path of ['package-lock.json', 'no such']) {
    const controller = new AbortController();
    const running = eachLine(path, () => never).run(controller);
    controller.abort('while opening');
    await expect(running).rejects.toBe('while opening');
  }
  const controller = new AbortController();
  const abort = () => Task.promise(() => controller.abort('while reading'));
  await expect(eachLine('package-lock.json', abort).run(controller)).rejects.toBe('while reading');
  expect(readdirSync('/dev/fd').length).toBeLessThanOrEqual(before);
});
