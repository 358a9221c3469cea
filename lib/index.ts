export { binder, do_, doFn } from './core/do.js';
export type { Binder, Do, DoFn } from './core/types/signatures.js';
export type { Kind, Literal, Step, TypeLambda, Yieldable } from './core/types/kind.js';
export { defineMonad } from './core/define.js';
export type { BuiltIn, Derived, Monad, MonadWith, Next } from './core/monad.js';
export { combineAll } from './core/monoid.js';
export type { Semigroup } from './core/monoid.js';
export { shortCircuit } from './core/short-circuit.js';
export type { ShortCircuitCases } from './core/short-circuit.js';
export { done, loop } from './core/tail-rec.js';
export type { Schema, SchemaIssue } from './interop/standard-schema.js';

export { Identity } from './monads/identity.js';
export type { IdentityLambda } from './monads/identity.js';
export { List } from './monads/list/index.js';
export type { ListLambda, ListMonad } from './monads/list/index.js';
export { Option } from './monads/option/index.js';
export { none, some } from './monads/option/value.js';
export type { None, OptionLambda, OptionMonad, Some } from './monads/option/types.js';
export type { ParseError } from './monads/parser/failure.js';
export { Parser } from './monads/parser/index.js';
export type { OperatorLevel, ParserLambda, ParserMonad, Spanned } from './monads/parser/index.js';
export type { Position } from './monads/parser/position.js';
export { promised } from './monads/promised/index.js';
export type { PromisedLambda } from './monads/promised/index.js';
export { Reader } from './monads/reader.js';
export type { ReaderLambda, ReaderMonad } from './monads/reader.js';
export { Result } from './monads/result/index.js';
export { err, ok } from './monads/result/value.js';
export type { Err, Ok, ResultLambda, ResultMonad } from './monads/result/types.js';
export { Seq } from './monads/seq/index.js';
export type { SeqLambda, SeqMonad } from './monads/seq/index.js';
export { State } from './monads/state.js';
export type { StateLambda, StateMonad } from './monads/state.js';
export { Task } from './monads/task/index.js';
export type { TaskLambda, TaskMonad } from './monads/task/index.js';
export type { TaskEnding } from './monads/task/resources.js';
export type { RetryOptions } from './monads/task/time.js';
export { writer } from './monads/writer.js';
export type { Writer, WriterLambda, WriterMonad } from './monads/writer.js';

export { optionT } from './transformers/option-t.js';
export type { OptionT, OptionTLambda, OptionTOperations } from './transformers/option-t.js';
export { readerT } from './transformers/reader-t.js';
export type {
  ReaderT,
  ReaderTLambda,
  ReaderTOperations,
  ReaderTValue,
  RunInBase,
  TypedReaderTOperations,
} from './transformers/reader-t.js';
export { resultT } from './transformers/result-t.js';
export type {
  Lifted,
  ResultT,
  ResultTLambda,
  ResultTOperations,
  UnknownError,
} from './transformers/result-t.js';
export { stateT } from './transformers/state-t.js';
export type {
  StateT,
  StateTLambda,
  StateTOperations,
  StateTValue,
  TypedStateTOperations,
} from './transformers/state-t.js';
export type { Layer, Stack } from './transformers/types.js';
export { writerT } from './transformers/writer-t.js';
export type { WriterT, WriterTLambda, WriterTOperations } from './transformers/writer-t.js';

export { firstOf, fromResult, guard, kleisli, map2 } from './toolkit/combinators.js';
export { Lens } from './toolkit/lens.js';
export { foldMap, Monoid } from './toolkit/monoid.js';
export type { ErrorOf, ValueOf } from './toolkit/outcome.js';
export { all, foldM, traverse } from './toolkit/traverse.js';
