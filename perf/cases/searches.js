// Searches that call themselves, and one search written in each of the ways that the manual compares.
import { binder, doFn, foldM, List, Seq } from 'do-gen';
import * as EffectArray from 'effect/Array';

const $ = binder(List);
const $seq = binder(Seq);
const native = (items, f) => items.flatMap(f);

/** `recurse(flatMap)` gives the search by nested binds, and `body(self, $)` its generator. */
function recursive(name, start, recurse, body) {
  const [byNative, byEffect] = [recurse(native), recurse(EffectArray.flatMap)];
  const block = doFn(
    List,
    body((...args) => block(...args), $),
  );
  const lazy = doFn(
    Seq,
    body((...args) => lazy(...args), $seq),
  );
  return {
    name,
    variants: {
      flatMap: () => byNative(...start),
      doFn: () => block(...start),
      'doFn in Seq': () => [...lazy(...start)],
      'Effect flatMap': () => byEffect(...start),
    },
  };
}

const COLUMNS = List.range(0, 8);
const safeColumns = (placed) =>
  COLUMNS.filter((column) =>
    placed.every(
      (other, row) => other !== column && Math.abs(other - column) !== placed.length - row,
    ),
  );

const queens = recursive(
  'List, recursive queens',
  [[]],
  (flatMap) =>
    function place(placed) {
      if (placed.length === 8) return [placed];
      return flatMap(safeColumns(placed), (column) => place([...placed, column]));
    },
  (place, $) =>
    function* (placed) {
      if (placed.length === 8) return placed;
      const column = yield* $(safeColumns(placed));
      return yield* $(place([...placed, column]));
    },
);

const without = (items, item) => items.filter((other) => other !== item);

const permutations = recursive(
  'List, permutations of 7',
  [List.range(0, 7)],
  (flatMap) =>
    function permute(items) {
      if (items.length === 0) return [[]];
      return flatMap(items, (first) =>
        permute(without(items, first)).map((rest) => [first, ...rest]),
      );
    },
  (permute, $) =>
    function* (items) {
      if (items.length === 0) return [];
      const first = yield* $(items);
      return [first, ...(yield* $(permute(without(items, first))))];
    },
);

const bits = recursive(
  'List, strings of 14 bits',
  [14, ''],
  (flatMap) =>
    function extend(n, text) {
      return n === 0 ? [text] : flatMap(['0', '1'], (bit) => extend(n - 1, text + bit));
    },
  (extend, $) =>
    function* (n, text) {
      if (n === 0) return text;
      const bit = yield* $(['0', '1']);
      return yield* $(extend(n - 1, text + bit));
    },
);

// Five courses, each in one of its sections, with no two at the same hour.
const COURSES = List.range(0, 5).map((course) =>
  List.range(0, 5).map((section) => ({ course, hour: (course * 2 + section * 3) % 11 })),
);
const free = (sections, chosen) =>
  sections.filter((section) => chosen.every(({ hour }) => hour !== section.hour));
const added = (chosen, sections) => free(sections, chosen).map((section) => [...chosen, section]);
const inLoop = ($) =>
  function* () {
    const chosen = [];
    for (const sections of COURSES) chosen.push(yield* $(free(sections, chosen)));
    return chosen;
  };
const lazyTimetables = doFn(Seq, inLoop($seq));

const timetables = {
  name: 'List, a loop over 5 courses',
  variants: {
    flatMap: () =>
      COURSES.reduce((all, sections) => all.flatMap((chosen) => added(chosen, sections)), [[]]),
    doFn: doFn(List, inLoop($)),
    'doFn in Seq': () => [...lazyTimetables()],
    foldM: () => foldM(List, COURSES, [], added),
  },
};

export default [queens, permutations, bits, timetables];
