// The optimised solver of Graham Hutton's "The countdown problem": every way to make 765 from six numbers.
import { binder, doFn, List } from 'do-gen';
import * as EffectArray from 'effect/Array';

const NUMBERS = [1, 3, 7, 10, 25, 50];
const TARGET = 765;
const SOLUTIONS = 49;

// A sum or a product has its smaller operand first, and nothing is multiplied or divided by 1.
const OPERATORS = [
  { sign: '+', isValid: (x, y) => x <= y, apply: (x, y) => x + y },
  { sign: '-', isValid: (x, y) => x > y, apply: (x, y) => x - y },
  { sign: '*', isValid: (x, y) => x !== 1 && y !== 1 && x <= y, apply: (x, y) => x * y },
  { sign: '/', isValid: (x, y) => y !== 1 && x % y === 0, apply: (x, y) => x / y },
];

/** Each selection of one or more numbers, in each order. */
const selections = (numbers) =>
  numbers.flatMap((first, index) => [
    [first],
    ...selections(numbers.toSpliced(index, 1)).map((rest) => [first, ...rest]),
  ]);
const SELECTIONS = selections(NUMBERS);

const splits = (numbers) =>
  List.range(1, numbers.length).map((at) => [numbers.slice(0, at), numbers.slice(at)]);

function combinations(left, right) {
  const all = [];
  for (const { sign, isValid, apply } of OPERATORS) {
    if (isValid(left.value, right.value))
      all.push({ sign, left, right, value: apply(left.value, right.value) });
  }
  return all;
}

const $ = binder(List);

const byBlock = doFn(List, function* (numbers) {
  if (numbers.length === 1) return { value: numbers[0] };
  const [before, after] = yield* $.once(() => splits(numbers));
  const left = yield* $.once(() => byBlock(before));
  const right = yield* $.once(() => byBlock(after));
  return yield* $.once(() => combinations(left, right));
});

function byFlatMap(numbers) {
  if (numbers.length === 1) return [{ value: numbers[0] }];
  return splits(numbers).flatMap(([before, after]) =>
    byFlatMap(before).flatMap((left) =>
      byFlatMap(after).flatMap((right) => combinations(left, right)),
    ),
  );
}

const { flatMap } = EffectArray;

function byEffect(numbers) {
  if (numbers.length === 1) return [{ value: numbers[0] }];
  return flatMap(splits(numbers), ([before, after]) =>
    flatMap(byEffect(before), (left) =>
      flatMap(byEffect(after), (right) => combinations(left, right)),
    ),
  );
}

/** The solutions, given a function for all the expressions that use some numbers in their order. */
function solve(expressionsOf) {
  const solutions = SELECTIONS.flatMap((numbers) =>
    expressionsOf(numbers).filter(({ value }) => value === TARGET),
  );
  if (solutions.length !== SOLUTIONS) throw new Error(`found ${solutions.length} solutions`);
  return solutions;
}

export default {
  name: 'List, countdown',
  compile: 'doFn',

  variants: {
    flatMap: () => solve(byFlatMap),
    doFn: () => solve(byBlock),
    'Effect flatMap': () => solve(byEffect),
  },
};
