// Merges files through a scratch folder, which is removed whether the work succeeds or fails.
import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { doFn, Task } from 'do-gen';

const read = (name: string): Task<string, string> =>
  Task.try(
    (signal) => readFile(new URL(name, import.meta.url), { encoding: 'utf8', signal }),
    () => `cannot read ${name}`,
  );

const mergeIn = doFn(Task, function* (folder: string, names: string[]) {
  const texts = yield* Task.all(names.map(read), { concurrency: 2 });
  const merged = join(folder, 'merged.txt');
  yield* Task.try((signal) => writeFile(merged, texts.join(''), { signal }), String);
  const { size } = yield* Task.promise(() => stat(merged));
  return `merged ${names.length} files into ${size} bytes`;
});

const merge = (names: string[]): Task<string, string> =>
  Task.bracket(
    Task.try(() => mkdtemp(join(tmpdir(), 'merge-')), String),
    (folder) => mergeIn(folder, names),
    (folder) =>
      Task.promise(() => rm(folder, { recursive: true })).tap(() =>
        console.log('removed the scratch folder'),
      ),
  );

for (const names of [
  ['sign-up.ts', 'triples.ts'],
  ['sign-up.ts', 'missing.ts'],
]) {
  console.log(await merge(names).run({ signal: AbortSignal.timeout(60_000) }));
}
