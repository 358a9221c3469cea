// Runs one variant in a process of its own, and sends its answers as text.
import { inspect } from 'node:util';
import { plain } from './answer.js';
import { loadVariant } from './variant.js';

const FIRST_INPUTS = [0, 1, 2, 3, 4, 5, 7, 10, 100, 255, 1023];
/** How long the first inputs are tried for, and how long the others. */
const [FIRST_MS, CHECK_MS] = [3000, 1000];
const IN_FULL = {
  depth: null,
  maxArrayLength: null,
  maxStringLength: null,
  breakLength: Infinity,
  compact: true,
  sorted: true,
};

const run = await loadVariant();
const answers = [];
const start = performance.now();
for (const input of new Set([...FIRST_INPUTS, ...Array(1024).keys()])) {
  const limit = answers.length < FIRST_INPUTS.length ? FIRST_MS : CHECK_MS;
  if (performance.now() - start > limit) break;
  answers.push([input, inspect(plain(await run(input)), IN_FULL)]);
}
process.send({ answers });
