import type { StepError, YieldStep, YieldValue } from '../core/kind.js';

/** What `T` is, returns or promises. */
type Produced<T> = T extends (...args: never) => infer Returned ? Awaited<Returned> : Awaited<T>;

/** The value of a Result or a Task, or of a function or promise that gives one. */
export type ValueOf<T> = YieldValue<Produced<T>>;

/** The error of a Result or a Task, or of a function or promise that gives one. */
export type ErrorOf<T> = StepError<YieldStep<Produced<T>>>;
