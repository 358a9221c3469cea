// Runs one variant on a few inputs in a process of its own, and sends its answers as text.
import { inspect } from 'node:util';
import { plain } from './support/answer.js';
import { loadVariant } from './support/variant.js';

const INPUTS = [0, 1, 2, 3, 4, 5, 7, 10, 100, 255, 1023];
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
for (const input of INPUTS) answers.push([input, inspect(plain(await run(input)), IN_FULL)]);
process.send({ answers });
