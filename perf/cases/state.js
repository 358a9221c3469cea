// A counter of 1,000 steps: 500 times, get the state and put it back one higher.
import burrido from 'burrido';
import { do_, doFn, State } from 'do-gen';
import * as Effect from 'effect/Effect';
import * as Ref from 'effect/Ref';
import FpState from 'fp-ts/lib/State.js';

const TURNS = 500;

const chain = (turns) =>
  turns === 0
    ? State.pure(undefined)
    : State.get().flatMap((n) => State.put(n + 1).flatMap(() => chain(turns - 1)));

const counter = doFn(State, function* (turns) {
  for (let i = 0; i < turns; i++) yield* State.put((yield* State.get()) + 1);
});

const { flatMap, get, put, of } = FpState;
const fpChain = (turns) =>
  turns === 0
    ? of(undefined)
    : flatMap(get(), (n) => flatMap(put(n + 1), () => fpChain(turns - 1)));

const effectCounter = Effect.fnUntraced(function* (start) {
  const ref = yield* Ref.make(start);
  for (let i = 0; i < TURNS; i++) yield* Ref.set(ref, (yield* Ref.get(ref)) + 1);
  return yield* Ref.get(ref);
});

const { Do } = burrido.default({ pure: of, bind: flatMap });
function* burridoBody() {
  for (let i = 0; i < TURNS; i++) yield put((yield get()) + 1);
}

export default {
  name: 'State, 1,000 steps',
  variants: {
    loops(start) {
      let n = start;
      for (let i = 0; i < TURNS; i++) n += 1;
      return n;
    },
    flatMap: (start) => chain(TURNS).run(start)[1],
    'do_ inline': (start) =>
      do_(State, function* () {
        for (let i = 0; i < TURNS; i++) yield* State.put((yield* State.get()) + 1);
      }).run(start)[1],
    doFn: (start) => counter(TURNS).run(start)[1],
    'Effect inline': (start) =>
      Effect.runSync(
        Effect.gen(function* () {
          const ref = yield* Ref.make(start);
          for (let i = 0; i < TURNS; i++) yield* Ref.set(ref, (yield* Ref.get(ref)) + 1);
          return yield* Ref.get(ref);
        }),
      ),
    'Effect once': (start) => Effect.runSync(effectCounter(start)),
    'burrido inline': (start) =>
      Do(function* () {
        for (let i = 0; i < TURNS; i++) yield put((yield get()) + 1);
      })(start)[1],
    'burrido once': (start) => Do(burridoBody)(start)[1],
    'fp-ts flatMap': (start) => fpChain(TURNS)(start)[1],
  },
};
