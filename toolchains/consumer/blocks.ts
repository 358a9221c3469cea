// What a user exports without annotations. Its declarations must be nameable from outside.
import {
  all,
  binder,
  defineMonad,
  do_,
  doFn,
  err,
  Identity,
  kleisli,
  Lens,
  List,
  Monoid,
} from 'do-gen';
import {
  none,
  ok,
  Option,
  optionT,
  Reader,
  readerT,
  Result,
  resultT,
  Seq,
  some,
  State,
} from 'do-gen';
import { Parser, promised, shortCircuit, stateT, Task, traverse, writer, writerT } from 'do-gen';
import type { MonadWith, TypeLambda } from 'do-gen';

export const parse = (text: string) => (text ? ok(text.length) : err('empty'));
export const port = doFn(Result, function* (text: string) {
  const n = yield* parse(text);
  return n > 9 ? yield* err('large') : n;
});
export const checked: Result<number, 'empty' | 'large'> = port('');

export const option = do_(Option, function* () {
  return yield* checked.ok ? some(1) : none;
});
export const list = do_(List, function* ($) {
  return yield* $([1]);
});
export const seq = do_(Seq, function* ($) {
  return yield* $(Seq.range(0));
});
export const state = do_(State, function* () {
  return yield* State.get<number>();
});
export const reader = Reader.first(Reader.ask<string>());
export const task = doFn(Task, async function* () {
  return yield* Task.all([Task.try(async () => 1), port('')]);
});
export function* helper() {
  return yield* port('');
}
export const generic = <F extends TypeLambda>(M: MonadWith<F, 'fail'>) =>
  do_(M, function* ($) {
    return yield* $(M.fail('no'));
  });

export const P = stateT(readerT(Task));
export const Typed = stateT(Result).typed<string>();
export const dictionaries = [Option, Result, List, Seq, State, Reader, Task, Identity] as const;
export const stacks = [
  optionT(List),
  resultT(Task),
  writerT(Option, Monoid.string),
  readerT(Seq).typed<1>(),
  writer(Monoid.sum),
] as const;
export const stacked = do_(P, function* () {
  return yield* P.get<number>();
});
export const lifted = resultT(Task).lift(Task.fail('io'));
export interface ThunkLambda extends TypeLambda {
  readonly type: () => this['value'];
}
export const Thunk = defineMonad<ThunkLambda>({
  pure: (a) => () => a,
  bind: (m, f) => () => f(m())(),
});
export const $ = binder(List);

export const grammar = Parser.sepBy1(
  Parser.choice(Parser.text('a'), Parser.position),
  Parser.text(','),
);
export const service = readerT(Task)
  .ask<1>()
  .mapBase((task) => Task.timeout(task, 1, () => 'late'));
export const held = Task.bracket(ok(1), Task.pure, (_, ending) => ok(ending));
export const written = State.put<number>;
export const failing = kleisli(Result, err, ok);
export const unknownError = resultT(Task).from(Task.pure(Result.try(() => 1)));
export const [run, define] = [do_, doFn];
export const Boxes = shortCircuit<ThunkLambda>({
  pure: (a) => () => a,
  succeeded: () => true,
  unwrap: (m) => m(),
});

export const Async = promised(Result);
export const later = doFn(Async, async function* () {
  return yield* await Promise.resolve(port(''));
});

export const toolkit = {
  traversed: traverse(Result, [''], port),
  record: all(Option, { option }),
  validated: Result.validate({ port: port('') }),
  composed: kleisli(Result, port, (n) => parse(`${n}`)),
  monoid: Monoid.struct({ n: Monoid.sum }),
  lens: Lens.prop<{ n: number }>()('n'),
};
