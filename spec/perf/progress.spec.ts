import { expect, it } from 'vitest';
import { timeLeft } from '../../perf/harness/progress.js';

it('estimates the rest of a case from its pace, and later cases from the mean', () => {
  expect(timeLeft(10, 0.25, [], 0)).toBe(30);
  expect(timeLeft(10, 0.25, [20], 2)).toBe(30 + 2 * 30);
});
