// One sample of one variant: a fresh process warms it up, calls it for a turn whenever it is told to, and
// sends what a call cost. Each turn goes on with the heap that the last one left, so every collection counts.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { loadVariant } from './variant.js';

const SPELL_MS = 100;
const MOST_WARM_UP_MS = 1500;
const LEAST_TIMED_MS = 250;
/** The clock is read between batches of about this length. */
const BATCH_MS = 2;
const ALLOCATION_MS = 10;

// The answer is stored where other code could read it, or the engine might skip computing it.
const sink = (globalThis.sink = { answer: undefined });

const run = await loadVariant();
const first = run(0);
await first;

let input = 0;
const batch =
  typeof first?.then === 'function'
    ? async (calls) => {
        for (let i = input, end = (input += calls); i < end; i++) sink.answer = await run(i & 1023);
      }
    : (calls) => {
        for (let i = input, end = (input += calls); i < end; i++) sink.answer = run(i & 1023);
      };

let batchSize = 1;

/** Calls the variant for at least `ms`, and gives how often and for how long. */
async function callFor(ms) {
  const start = performance.now();
  let [calls, now] = [0, start];
  while (now - start < ms) {
    const before = now;
    await batch(batchSize);
    now = performance.now();
    calls += batchSize;
    input &= 1023;
    if (now - before < BATCH_MS / 2) batchSize *= 2;
  }
  return { calls, ms: now - start };
}

/** What a call allocates: the growth of the heap, and what collections freed meanwhile. */
async function bytesPerCall() {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  const { calls } = await callFor(ALLOCATION_MS);
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes / calls;
}

/** Calls the variant until two periods in a row have not raised the peak of memory, and gives how long that took. */
async function warmUp() {
  let [elapsed, calmSpells] = [0, 0];
  for (let peak = Infinity; calmSpells < 2 && elapsed < MOST_WARM_UP_MS;) {
    elapsed += (await callFor(SPELL_MS)).ms;
    const { maxRSS } = process.resourceUsage();
    calmSpells = maxRSS > 1.1 * peak ? 0 : calmSpells + 1;
    peak = maxRSS;
  }
  return elapsed;
}

const total = { calls: 0, ms: 0 };
let timedMs;

const commands = {
  async warmUp() {
    // A heap that is slow to settle also has long cycles of full collections, which the timing must span.
    timedMs = Math.max(LEAST_TIMED_MS, await warmUp());
  },
  async timeUpTo(share) {
    const { calls, ms } = await callFor(share * timedMs - total.ms);
    total.calls += calls;
    total.ms += ms;
  },
  finish: async () => ({ ns: (total.ms * 1e6) / total.calls, bytes: await bytesPerCall() }),
};

process.on('message', async ([name, argument]) =>
  process.send((await commands[name](argument)) ?? {}),
);
process.send({});
