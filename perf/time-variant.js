// Checks and times one variant, in a process of its own. Prints JSON.
import { createHash } from 'node:crypto';
import { do_not_optimize as consume, measure } from 'mitata';
import { plain } from './support/answer.js';

const { module, caseName, variant, milliseconds } = JSON.parse(process.argv[2]);
const exported = (await import(module)).default;
const run =
  typeof exported === 'function'
    ? exported
    : [exported].flat().find(({ name }) => name === caseName).variants[variant];

const answers = [];
for (const input of [0, 1, 7]) answers.push(plain(await run(input)));
const answer = createHash('sha1').update(JSON.stringify(answers)).digest('hex');

let timing;
if (milliseconds > 0) {
  let input = 0;
  const once =
    typeof run(0)?.then === 'function'
      ? async () => consume(await run(++input & 1023))
      : () => consume(run(++input & 1023));
  // The first pass only warms the compiler up.
  await measure(once, { min_cpu_time: milliseconds * 0.4e6, min_samples: 3 });
  const { p25, p50, p75 } = await measure(once, {
    min_cpu_time: milliseconds * 1e6,
    min_samples: 7,
  });
  timing = { p25, median: p50, p75 };
}
console.log(JSON.stringify({ answer, shown: JSON.stringify(answers).slice(0, 200), timing }));
