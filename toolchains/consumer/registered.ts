// Prints what `do-gen/register` has done to this file.
import { do_, ok, Result, Task } from 'do-gen';
import { theirs } from 'a-dependency';

const compiled = (n: number): unknown =>
  do_(Result, function* compiledBlock() {
    throw new Error(`${yield* ok(n)}`);
  });

const lifted = (n: number): Task<never> =>
  do_(Task, function* liftedBlock() {
    throw new Error(`${yield* ok(n)}`);
  });

function beside(n: number): Task<never> {
  const text = (): string => `${n}`;
  return do_(Task, function* besideBlock() {
    throw new Error(text());
  });
}

const lines = [];
for (const run of [async () => compiled(1), () => lifted(1).run(), () => beside(1).run()]) {
  lines.push(await run().catch(({ stack }) => Number(/:(\d+):\d+/.exec(stack)?.[1])));
}
const isChanged = (f: unknown): boolean => String(f).includes('_dg');
console.log(JSON.stringify({ changed: [compiled, lifted, beside, theirs].map(isChanged), lines }));
