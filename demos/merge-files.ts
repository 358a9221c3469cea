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

const merge = doFn(Task, function* (names: string[]) {
  const folder = yield* Task.uninterruptible(
    Task.try(() => mkdtemp(join(tmpdir(), 'merge-')), String),
  );
  try {
    const texts = yield* Task.all(names.map(read), { concurrency: 2 });
    const merged = join(folder, 'merged.txt');
    yield* Task.try((signal) => writeFile(merged, texts.join(''), { signal }), String);
    const { size } = yield* Task.try(() => stat(merged), String);
    return `merged ${names.length} files into ${size} bytes`;
  } finally {
    yield* Task.uninterruptible(Task.try(() => rm(folder, { recursive: true }), String));
    console.log('removed the scratch folder');
  }
});

for (const names of [
  ['sign-up.ts', 'triples.ts'],
  ['sign-up.ts', 'missing.ts'],
]) {
  console.log(await merge(names).run({ signal: AbortSignal.timeout(60_000) }));
}
