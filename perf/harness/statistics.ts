// Medians, and how sure a ratio of two is. Nothing here assumes a normal distribution, since the engine
// optimises the same code differently from one process to the next.

/** The value that a `share` of the `values` lie below. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below = NaN, above = below] = sorted.slice(Math.floor(place));
  return below + (above - below) * (place % 1);
}

/** The middle value. */
export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** A ratio and its 95% interval, which takes at least four samples of each side. */
export interface Ratio {
  ratio: number;
  interval: [low: number, high: number] | null;
}

/**
 * The Mann-Whitney distribution. Pair each of `m` values with each of `n` from the same distribution.
 * Entry `k` is the chance that the first value is the greater in exactly `k` of those pairs.
 */
function chancesOfWins(m: number, n: number): number[] {
  // The orders with each number of wins are the coefficients of a Gaussian binomial.
  const orders = Array.from({ length: m * n + 1 }, (_, wins) => BigInt(wins === 0));
  const add = (to: number, from: number, sign: bigint): void =>
    void (orders[to] = (orders[to] ?? 0n) + sign * (orders[from] ?? 0n));
  for (let i = 1; i <= m; i++) {
    for (let wins = m * n; wins >= n + i; wins--) add(wins, wins - n - i, -1n);
    for (let wins = i; wins <= m * n; wins++) add(wins, wins - i, 1n);
  }
  const total = orders.reduce((sum, count) => sum + count);
  return orders.map((count) => Number((count * 10n ** 12n) / total) / 1e12);
}

/** The ratio of two medians. Its interval is the Mann-Whitney one: the ratios of all pairs, less the extremes. */
export function ratioOf(over: readonly number[], under: readonly number[]): Ratio {
  const ratio = median(over) / median(under);
  const pairs = over.flatMap((a) => under.map((b) => a / b)).sort((a, b) => a - b);
  let chance = 0;
  const dropped =
    chancesOfWins(over.length, under.length).findIndex((next) => (chance += next) > 0.025) - 1;
  const [low, high] = [pairs[dropped], pairs.at(-1 - dropped)];
  return { ratio, interval: low && high ? [Math.min(low, ratio), Math.max(high, ratio)] : null };
}

/** Whether the samples show no difference. */
export const isLevel = ({ interval }: Ratio): boolean =>
  !!interval && interval[0] <= 1 && 1 <= interval[1];
