// Pythagorean triples below 60. Every variant but the loops builds its ranges with List.range.
import burrido from 'burrido';
import { binder, do_, doFn, List } from 'do-gen';
import * as EffectArray from 'effect/Array';
import FpArray from 'fp-ts/lib/ReadonlyArray.js';

const LIMIT = 60;
const $ = binder(List);
const { Do } = burrido.default({ pure: (a) => [a], bind: (m, f) => m.flatMap(f) });

const nested = (flatMap) => () =>
  flatMap(List.range(1, LIMIT), (x) =>
    flatMap(List.range(x, LIMIT), (y) =>
      flatMap(List.range(y, LIMIT), (z) => (x * x + y * y === z * z ? [[x, y, z]] : [])),
    ),
  );

function* burridoBody() {
  const x = yield List.range(1, LIMIT);
  const y = yield List.range(x, LIMIT);
  const z = yield List.range(y, LIMIT);
  return x * x + y * y === z * z ? [x, y, z] : yield [];
}

export default {
  name: 'List triples',
  compile: 'do_ inline',
  variants: {
    loops() {
      const found = [];
      for (let x = 1; x < LIMIT; x++) {
        for (let y = x; y < LIMIT; y++) {
          for (let z = y; z < LIMIT; z++) if (x * x + y * y === z * z) found.push([x, y, z]);
        }
      }
      return found;
    },
    flatMap: nested((items, f) => items.flatMap(f)),
    'do_ inline': () =>
      do_(List, function* ($) {
        const x = yield* $(List.range(1, LIMIT));
        const y = yield* $(List.range(x, LIMIT));
        const z = yield* $(List.range(y, LIMIT));
        if (x * x + y * y !== z * z) return yield* $([]);
        return [x, y, z];
      }),
    doFn: doFn(List, function* () {
      const x = yield* $(List.range(1, LIMIT));
      const y = yield* $(List.range(x, LIMIT));
      const z = yield* $(List.range(y, LIMIT));
      if (x * x + y * y !== z * z) return yield* $([]);
      return [x, y, z];
    }),
    'burrido inline': () =>
      Do(function* () {
        const x = yield List.range(1, LIMIT);
        const y = yield List.range(x, LIMIT);
        const z = yield List.range(y, LIMIT);
        return x * x + y * y === z * z ? [x, y, z] : yield [];
      }),
    'burrido once': () => Do(burridoBody),
    'Effect flatMap': nested(EffectArray.flatMap),
    'fp-ts flatMap': nested(FpArray.flatMap),
  },
};
