// Random pure programs over a pool of players, whose steps pass them through nested blocks, closures
// and a stack's state. They take the package as an argument, so that any build can run them.
import fc from 'fast-check';

/** These steps give an object that holds players, and that no step has as data. */
const HOLDING = ['pair', 'wrapped', 'closure', 'remember'];
const OTHERS = ['player', 'unused', 'nested', 'number', 'stranger', 'count', 'recall'];

export const clubPrograms = (size) =>
  fc.record({
    size: fc.constant(size),
    pool: fc.constantFrom('step', 'outside', 'local'),
    // Whether the first step goes through the whole pool. The others take three players.
    isWide: fc.boolean(),
    steps: fc.array(
      fc.record({ kind: fc.constantFrom(...HOLDING, ...OTHERS), at: fc.nat(size - 1) }),
      { minLength: 1, maxLength: size > 3 ? 3 : 5 },
    ),
  });

/** Whether the program keeps players that it has in a local, which is the documented limit. */
export const keepsLocals = ({ pool, steps }) =>
  pool === 'local' && steps.some(({ kind }) => HOLDING.includes(kind));

/** The monads to try: how each makes a step of an array, and gives its answers. */
export function clubMonads({ defineMonad, List, Seq, stateT, resultT }) {
  const Odds = defineMonad({
    pure: (value) => [{ chance: 1, value }],
    bind: (m, f) =>
      m.flatMap((a) => f(a.value).map((b) => ({ ...b, chance: a.chance * b.chance }))),
  });
  const [S, Over] = [stateT(List), resultT(stateT(Seq))];
  const Under = stateT(Seq);
  const start = { used: [], count: 0 };
  return {
    List: { M: List, among: (items) => items, read: (m) => m },
    Seq: { M: Seq, among: (items) => Seq.take(new Set(items), 100), read: (m) => [...m] },
    defineMonad: {
      M: Odds,
      among: (items) => items.map((value) => ({ chance: 0.5, value })),
      read: (m) => m.map(({ value }) => value),
    },
    'stateT(List)': {
      M: S,
      among: S.lift,
      state: { get: S.get(), modify: S.modify },
      read: (m) => m.run(start).map(([value]) => value),
    },
    'resultT(stateT(Seq))': {
      M: Over,
      among: (items) => Over.lift(Under.lift(items)),
      state: { get: Over.lift(Under.get()), modify: (f) => Over.lift(Under.modify(f)) },
      read: (m) => [...m.run().run(start)].map(([result]) => result.value),
    },
  };
}

const clubOf = (size) => ({ players: Array.from({ length: size }, (_, id) => ({ id })) });

/** Runs a program as a block and as nested binds. */
export function runClub({ do_, doFn }, { M, among, state, read }, { size, pool, isWide, steps }) {
  const one = doFn(M, function* (items) {
    return yield among(items);
  });
  const pairs = doFn(M, function* (items) {
    const first = yield among(items);
    return [first, yield among(items.filter((item) => item !== first).slice(0, 1))];
  });

  function stepOf({ players }, taken, { kind, at }, index) {
    const from = (list) =>
      isWide && index === 0 ? list : [...list.slice(at), ...list.slice(0, at)].slice(0, 3);
    const map = (f) => M.bind(among(from(players)), (player) => M.pure(f(player)));
    const last = taken.slice(-1);
    if (kind === 'player') return among(from(players));
    if (kind === 'unused') return among(from(players.filter((player) => !taken.includes(player))));
    if (kind === 'nested') return one(from(players));
    if (kind === 'pair') return pairs(from(players));
    if (kind === 'wrapped') return map((player) => [player]);
    if (kind === 'closure') return map((player) => () => player);
    if (kind === 'stranger') return M.bind(among([1, 2]), (n) => M.pure({ stranger: n }));
    if (kind === 'number' || !state) return among([1, 2]);
    if (kind === 'recall') return M.bind(state.get, ({ used }) => M.pure(used));
    if (kind === 'count') return state.modify((s) => ({ ...s, count: s.count + 1 }));
    return state.modify((s) => ({ ...s, used: [...s.used, ...last] }));
  }
  const playersIn = (value) =>
    [typeof value === 'function' ? value() : value].flat().filter((item) => item?.id >= 0);
  const summary = ({ players }, taken) => taken.map((player) => players.indexOf(player)).join();

  const outside = clubOf(size);
  const build = () => (pool === 'outside' ? outside : clubOf(size));
  const block = () =>
    do_(M, function* () {
      const club = pool === 'step' ? yield among([build()]) : build();
      const taken = [];
      for (const [index, step] of steps.entries()) {
        taken.push(...playersIn(yield stepOf(club, taken, step, index)));
      }
      return summary(club, taken);
    });
  const binds = (club, index, taken) =>
    index === steps.length
      ? M.pure(summary(club, taken))
      : M.bind(stepOf(club, taken, steps[index], index), (value) =>
          binds(club, index + 1, [...taken, ...playersIn(value)]),
        );
  return { block: read(block()), binds: read(binds(build(), 0, [])) };
}
