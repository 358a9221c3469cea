// The chance of each number of heads in twelve tosses, by recursion in a dictionary of the user's own.
import { binder, defineMonad, doFn } from 'do-gen';

const COINS = 12;
const MOST_STARTS = 60_000;

const Chance = defineMonad({
  pure: (value) => [{ value, chance: 1 }],
  bind: (m, f) =>
    m.flatMap((a) => f(a.value).map((b) => ({ value: b.value, chance: a.chance * b.chance }))),
});
const coin = [0, 1].map((value) => ({ value, chance: 0.5 }));

const $ = binder(Chance);
let starts = 0;

const byBlock = doFn(Chance, function* (coins) {
  starts += 1;
  if (coins === 0) return 0;
  const before = yield* $.once(() => byBlock(coins - 1));
  return before + (yield* $(coin));
});

const byBinds = (coins) =>
  coins === 0
    ? Chance.pure(0)
    : Chance.bind(byBinds(coins - 1), (before) =>
        Chance.bind(coin, (heads) => Chance.pure(before + heads)),
      );

function totals(outcomes) {
  const chances = Array(COINS + 1).fill(0);
  for (const { value, chance } of outcomes) chances[value] += chance;
  return chances;
}

export default {
  name: 'A probability dictionary, 12 coins',
  variants: {
    flatMap: () => totals(byBinds(COINS)),
    doFn() {
      starts = 0;
      const chances = totals(byBlock(COINS));
      if (starts >= MOST_STARTS) throw new Error(`the block started ${starts} times`);
      return chances;
    },
  },
};
