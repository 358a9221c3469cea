// One variant in a process of its own. It reports its answers, then times a turn for each message.
import { createHash } from 'node:crypto';
import { do_not_optimize as consume, measure } from 'mitata';
import { plain } from './support/answer.js';

const SAMPLE_MS = 4;
const SAMPLES_A_TURN = 9;
const WARM_UP_MS = 250;

const { module, caseName, variant } = JSON.parse(process.argv[2]);
const exported = (await import(module)).default;
const run =
  typeof exported === 'function'
    ? exported
    : [exported].flat().find(({ name }) => name === caseName).variants[variant];

// A sample is a batch of calls, long enough to include its share of garbage collection.
const batch =
  typeof run(0)?.then === 'function'
    ? async (calls) => {
        for (let i = 0; i < calls; i++) consume(await run(i & 1023));
      }
    : (calls) => {
        for (let i = 0; i < calls; i++) consume(run(i & 1023));
      };

/** Warms the code up, and finds how many calls fill a sample. */
async function calibrate() {
  let calls = 1;
  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    const start = performance.now();
    await batch(calls);
    calls = Math.ceil(calls * Math.min(4, SAMPLE_MS / (performance.now() - start)));
  }
  return calls;
}

let calls;
process.on('message', async () => {
  calls ??= await calibrate();
  const { p25, p50, p75 } = await measure(() => batch(calls), {
    min_samples: SAMPLES_A_TURN,
    min_cpu_time: 0,
    batch_threshold: 0,
    gc: false,
  });
  process.send({ p25: p25 / calls, median: p50 / calls, p75: p75 / calls });
});

const answers = [];
for (const input of [0, 1, 7]) answers.push(plain(await run(input)));
const text = JSON.stringify(answers);
process.send({ digest: createHash('sha1').update(text).digest('hex'), shown: text.slice(0, 200) });
