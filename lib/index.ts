export { binder, do_, doFn } from './core/do.js';
export type { Binder } from './core/do.js';
export type { Kind, Step, TypeLambda, Yieldable } from './core/kind.js';
export { defineMonad } from './core/monad.js';
export type { Derived, Monad, MonadWith } from './core/monad.js';
export { done, loop } from './core/tail-rec.js';
export type { Next } from './core/tail-rec.js';

export { List } from './monads/list.js';
export type { ListLambda, ListMonad } from './monads/list.js';
export { none, Option, some } from './monads/option.js';
export type { None, OptionLambda, OptionMonad, Some } from './monads/option.js';
export { err, ok, Result } from './monads/result.js';
export type { Err, Ok, ResultLambda, ResultMonad } from './monads/result.js';
export { State } from './monads/state.js';
export type { StateLambda, StateMonad } from './monads/state.js';
