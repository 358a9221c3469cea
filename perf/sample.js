// One sample of one variant: a fresh process warms it up, calls it without a pause, and sends what a call cost.
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { do_not_optimize as consume } from 'mitata';
import { loadVariant, send } from './support/variant.js';

const WARM_UP_MS = 200;
/** Long enough for the full collections that an inline block causes. */
const TIMED_MS = 350;
/** The clock is read between batches of about this length. */
const BATCH_MS = 2;
const ALLOCATION_MS = 20;

const run = await loadVariant();
const first = run(0);
await first;

let input = 0;
const batch =
  typeof first?.then === 'function'
    ? async (calls) => {
        for (let i = input, end = (input += calls); i < end; i++) consume(await run(i & 1023));
      }
    : (calls) => {
        for (let i = input, end = (input += calls); i < end; i++) consume(run(i & 1023));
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

await callFor(WARM_UP_MS);
const { calls, ms } = await callFor(TIMED_MS);
send({ ns: (ms * 1e6) / calls, bytes: await bytesPerCall() });
