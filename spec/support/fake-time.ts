import { afterEach, beforeEach, expect, vi } from 'vitest';

/** Runs the specs around it on a fake clock, and fails any that leaves a timer behind. */
export function onFakeTime() {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => {
    const left = vi.getTimerCount();
    vi.useRealTimers();
    expect(left).toBe(0);
  });
}

/** How a task ends, and after how many milliseconds. */
export async function timed(task, options?) {
  const start = Date.now();
  const ended = task.run(options).then(
    (result) => [result, Date.now() - start],
    (threw) => [{ threw }, Date.now() - start],
  );
  await vi.runAllTimersAsync();
  return ended;
}
