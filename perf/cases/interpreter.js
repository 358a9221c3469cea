// A tree-walking interpreter that makes one call for each node. Its state is the variables.
import { doFn, State } from 'do-gen';
import * as Effect from 'effect/Effect';
import FpState from 'fp-ts/lib/State.js';

const number = (value) => ({ kind: 'number', value });
const variable = (name) => ({ kind: 'variable', name });
const binary = (operator, left, right) => ({ kind: 'binary', operator, left, right });
const assign = (name, value) => ({ kind: 'assign', name, value });
const sequence = (first, second) => ({ kind: 'sequence', first, second });

// while (i < 100) { sum = sum + i * i; i = i + 1 }; sum
const [i, sum] = [variable('i'), variable('sum')];
const PROGRAM = sequence(
  {
    kind: 'while',
    test: binary('<', i, number(100)),
    body: sequence(
      assign('sum', binary('+', sum, binary('*', i, i))),
      assign('i', binary('+', i, number(1))),
    ),
  },
  sum,
);

const apply = (operator, a, b) => (operator === '+' ? a + b : operator === '*' ? a * b : a < b);

const byBlock = doFn(State, function* (node) {
  switch (node.kind) {
    case 'number':
      return node.value;
    case 'variable':
      return (yield* State.get())[node.name];
    case 'binary':
      return apply(node.operator, yield* byBlock(node.left), yield* byBlock(node.right));
    case 'assign': {
      const value = yield* byBlock(node.value);
      return yield* State.modify((all) => ({ ...all, [node.name]: value }));
    }
    case 'sequence':
      yield* byBlock(node.first);
      return yield* byBlock(node.second);
    default:
      while (yield* byBlock(node.test)) yield* byBlock(node.body);
  }
});

function byFlatMap(node) {
  switch (node.kind) {
    case 'number':
      return State.pure(node.value);
    case 'variable':
      return State.gets((all) => all[node.name]);
    case 'binary':
      return byFlatMap(node.left).flatMap((a) =>
        byFlatMap(node.right).map((b) => apply(node.operator, a, b)),
      );
    case 'assign':
      return byFlatMap(node.value).flatMap((value) =>
        State.modify((all) => ({ ...all, [node.name]: value })),
      );
    case 'sequence':
      return byFlatMap(node.first).flatMap(() => byFlatMap(node.second));
    default:
      return byFlatMap(node.test).flatMap((goesOn) =>
        goesOn ? byFlatMap(node.body).flatMap(() => byFlatMap(node)) : State.pure(undefined),
      );
  }
}

const { flatMap, gets, map, modify, of } = FpState;

function byFpTs(node) {
  switch (node.kind) {
    case 'number':
      return of(node.value);
    case 'variable':
      return gets((all) => all[node.name]);
    case 'binary':
      return flatMap(byFpTs(node.left), (a) =>
        map((b) => apply(node.operator, a, b))(byFpTs(node.right)),
      );
    case 'assign':
      return flatMap(byFpTs(node.value), (value) =>
        modify((all) => ({ ...all, [node.name]: value })),
      );
    case 'sequence':
      return flatMap(byFpTs(node.first), () => byFpTs(node.second));
    default:
      return flatMap(byFpTs(node.test), (goesOn) =>
        goesOn ? flatMap(byFpTs(node.body), () => byFpTs(node)) : of(undefined),
      );
  }
}

// Effect has no State. Its fastest spelling hands a mutable cell down, and takes no step to use it.
const byEffect = Effect.fnUntraced(function* (node, cell) {
  switch (node.kind) {
    case 'number':
      return node.value;
    case 'variable':
      return cell.all[node.name];
    case 'binary':
      return apply(
        node.operator,
        yield* byEffect(node.left, cell),
        yield* byEffect(node.right, cell),
      );
    case 'assign': {
      const value = yield* byEffect(node.value, cell);
      cell.all = { ...cell.all, [node.name]: value };
      return undefined;
    }
    case 'sequence':
      yield* byEffect(node.first, cell);
      return yield* byEffect(node.second, cell);
    default:
      while (yield* byEffect(node.test, cell)) yield* byEffect(node.body, cell);
  }
});

export default {
  name: 'State, an interpreter',
  variants: {
    flatMap: (n) => byFlatMap(PROGRAM).run({ i: 0, sum: n })[0],
    doFn: (n) => byBlock(PROGRAM).run({ i: 0, sum: n })[0],
    'Effect once': (n) => Effect.runSync(byEffect(PROGRAM, { all: { i: 0, sum: n } })),
    'fp-ts flatMap': (n) => byFpTs(PROGRAM)({ i: 0, sum: n })[0],
  },
};
