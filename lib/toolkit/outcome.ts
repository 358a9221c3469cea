import type { StepError, Yieldable, YieldStep, YieldValue } from '../core/types/kind.js';

type Own = Yieldable<unknown, unknown>;
type Source = Own | PromiseLike<Own> | ((...args: never) => Own | PromiseLike<Own>);

/** What `T` is, returns or promises. */
type Produced<T> = T extends (...args: never) => infer Returned ? Awaited<Returned> : Awaited<T>;

/** The value of a Result or a Task, or of a function or promise that gives one. */
export type ValueOf<T extends Source> = YieldValue<Produced<T>>;

/** The error of a Result or a Task, or of a function or promise that gives one. */
export type ErrorOf<T extends Source> = StepError<YieldStep<Produced<T>>>;
