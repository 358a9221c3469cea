import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isLevel, quantile, ratioOf } from '../../perf/harness/statistics.js';

const ones = (count) => Array(count).fill(1);
const upTo = (count) => Array.from({ length: count }, (_, n) => n + 1);

it('finds quantiles', () => {
  expect([0, 0.25, 0.5, 1].map((share) => quantile([40, 10, 30, 20], share))).toEqual([
    10, 17.5, 25, 40,
  ]);
});

// The published critical values of Mann-Whitney's U, two-sided at 5%.
it.each([
  [4, 0],
  [5, 2],
  [6, 5],
  [10, 23],
  [20, 127],
])('drops the extremes of %i samples a side', (count, critical) => {
  const over = upTo(count);
  const pairs = over.flatMap((a) => over.map((b) => a / (100 + b))).sort((a, b) => a - b);
  const { interval } = ratioOf(
    over,
    over.map((b) => 100 + b),
  );
  expect(interval).toEqual([pairs[critical], pairs.at(-1 - critical)]);
});

it('gives three samples no interval, and so no verdict', () => {
  const ratio = ratioOf(ones(3), ones(3));
  expect([ratio, isLevel(ratio)]).toEqual([{ ratio: 1, interval: null }, false]);
});

it('calls a sample level with itself, and not with one beyond its range', () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 100, max: 199 }), { minLength: 4 }), (times) => {
      const doubled = ratioOf(
        times.map((time) => 2 * time),
        times,
      );
      expect([isLevel(ratioOf(times, times)), isLevel(doubled), doubled.ratio]).toEqual([
        true,
        false,
        2,
      ]);
    }),
  ));
