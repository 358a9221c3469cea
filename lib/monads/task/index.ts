import type {
  AsGiven,
  Literal,
  Step,
  StepError,
  StepOf,
  TypeLambda,
} from '../../core/types/kind.js';
import type { Yieldable, YieldStep, YieldValue } from '../../core/types/kind.js';
import { builtIn } from '../../core/monad.js';
import type { BuiltIn } from '../../core/monad.js';
import type { Schema, SchemaIssue } from '../../interop/standard-schema.js';
import type { ItemOf } from '../../core/shape.js';
import { failureOperations, programDictionary } from '../../machine/dictionary.js';
import type { Result } from '../result/index.js';
import type { AnyResult, ErrOf, OkOf, ResultLambda } from '../result/types.js';
import { driveTask } from './block.js';
import { all, race } from './concurrency.js';
import { each } from './each.js';
import { family } from './family.js';
import { attempt, from, fromResult, fromSchema, promise, toResult } from './operations.js';
import { bracket, uninterruptible } from './resources.js';
import type { TaskEnding } from './resources.js';
import type { Operation } from './signal.js';
import type { Items } from './item-source.js';
import { retry, sleep, timeout } from './time.js';
import type { RetryOptions } from './time.js';
import { within } from './within.js';

declare global {
  // Lets these declarations check in a project that has neither DOM nor Node types.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
}

/** Asynchronous work that gives an `A` or fails with an `E`. Nothing happens until `run`. */
export interface Task<A, E = never> extends Yieldable<Step<TaskLambda, E>, A> {
  /** Starts the work. Rejects on an exception, or with the signal's reason after cleanup. */
  run(options?: { readonly signal?: AbortSignal | undefined }): Promise<Result<A, E>>;
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Task<B, E>;
  /** Applies `f` to the error. */
  mapErr<const F extends Literal>(f: (error: E) => F): Task<A, AsGiven<F>>;
  /** Goes on with the Task or Result that `f` makes of the value. */
  flatMap<T extends TaskStep>(f: (value: A) => T): Task<YieldValue<T>, E | ErrorOf<T>>;
  /** Goes on with the Task or Result that `f` makes of the error. */
  orElse<T extends TaskStep>(f: (error: E) => T): Task<A | YieldValue<T>, ErrorOf<T>>;
  /** Shows the value to `f`, and passes it on. What `f` returns is ignored. */
  tap(f: (value: A) => void): Task<A, E>;
  /** Shows the error to `f`, and passes it on. What `f` returns is ignored. */
  tapErr(f: (error: E) => void): Task<A, E>;
  /** Exchanges value and error. */
  swap(): Task<E, A>;
}

/** The type lambda of Task. */
export interface TaskLambda extends TypeLambda {
  readonly '~name'?: 'Task';
  readonly type: Task<this['value'], this['error']>;
  readonly alsoTakes: StepOf<ResultLambda>;
  readonly async: true;
}

type TaskStep = Yieldable<StepOf<TaskLambda>, unknown>;
type ErrorOf<T> = StepError<YieldStep<T>>;

/** The type of the `Task` dictionary. */
export interface TaskMonad extends BuiltIn<TaskLambda, 'is' | 'fail' | 'alt' | 'defer'> {
  /**
   * Makes a Task of a promise. A rejection becomes a failure.
   *
   * @param operation - Starts the work on each run. Its signal fires if the task is cancelled.
   * @example
   * ```ts
   * const offline = Task.try(() => Promise.reject('offline'));
   * console.log(await offline.run()); // => Result { ok: false, error: 'offline' }
   * ```
   */
  try<A>(operation: Operation<A>): Task<A, unknown>;
  /**
   * Makes a Task of a promise. A rejection becomes an error of your own.
   *
   * @param operation - Starts the work on each run. Its signal fires if the task is cancelled.
   * @param mapError - Makes the error from the rejection.
   * @example
   * ```ts
   * const download = Task.try((signal) => fetch('no address', { signal }), () => 'offline');
   * console.log(await download.run()); // => Result { ok: false, error: 'offline' }
   * ```
   */
  try<A, const E extends Literal>(
    operation: Operation<A>,
    mapError: (exception: unknown) => E,
  ): Task<A, AsGiven<E>>;
  /** Calls `make` anew on each run. */
  defer<A, E = never, _R = unknown>(make: () => Task<A, E>): Task<A, E>;
  defer<T extends TaskStep>(make: () => T): Task<YieldValue<T>, ErrorOf<T>>;
  /** Makes a Task of a promise that should not reject. If it does, that is an exception. */
  promise<A>(operation: Operation<A>): Task<A>;
  /** The Task that ends as the promised Result says: the reverse of `run`. */
  from<R extends AnyResult>(operation: Operation<R>): Task<OkOf<R>, ErrOf<R>>;
  /** Gives the outcome of `task` as a value, and so cannot fail. */
  toResult<T extends TaskStep>(task: T): Task<Result<YieldValue<T>, ErrorOf<T>>>;
  /**
   * Runs tasks at the same time, and gives their values in the same shape. The first failure cancels the rest.
   *
   * @param tasks - An array or a plain object of Tasks or Results.
   * @param options - `concurrency` limits how many run at once. There is no limit by default.
   * @example
   * ```ts
   * const both = Task.all({ user: Task.pure('otter'), count: Task.pure(3) });
   * console.log((await both.run()).unwrap()); // => { user: 'otter', count: 3 }
   * ```
   */
  all<const Tasks extends readonly TaskStep[] | (object & { [K in keyof Tasks]: TaskStep })>(
    tasks: Tasks,
    options?: { readonly concurrency?: number },
  ): Task<{ -readonly [K in keyof Tasks]: YieldValue<Tasks[K]> }, ErrorOf<ItemOf<Tasks>>>;
  /** Ends as the first of the tasks to end does, once the others are cancelled and cleaned up. */
  race<T extends readonly TaskStep[] | []>(
    tasks: T,
  ): Task<YieldValue<T[number]>, ErrorOf<T[number]>>;
  /**
   * Runs a task for each item, and keeps none of their values. The first failure stops it.
   * If it ends early, it closes the items as a `break` in `for await` does.
   *
   * @param items - An iterable or a stream, which is read only as fast as the jobs end.
   * @param job - Makes the Task or Result for one item.
   * @param options - `concurrency` is how many jobs run at once. It is 1 by default.
   * @example
   * ```ts
   * await Task.each(['a', 'b'], (item) => ok(console.log(item))).run();
   * // => a
   * // => b
   * ```
   */
  each<Item, T extends TaskStep>(
    items: Items<Item>,
    job: (item: Item, index: number) => T,
    options?: { readonly concurrency?: number },
  ): Task<void, ErrorOf<T>>;
  /** Runs a task inside a library's callback. The promise of `body` rejects unless the task succeeds. */
  within<Args extends unknown[], T extends TaskStep>(
    scope: (body: (...args: [...Args, ...unknown[]]) => Promise<unknown>) => unknown,
    use: (...args: Args) => T,
  ): Task<YieldValue<T>, ErrorOf<T>>;
  /** The same with a `doFn` that is written in place, whose parameters TypeScript reads too late to check them. */
  within<Args extends unknown[], T extends TaskStep>(
    scope: (body: (...args: Args) => Promise<unknown>) => unknown,
    use: ((...args: never) => T) & (unknown[] extends Args ? unknown : never),
  ): Task<YieldValue<T>, ErrorOf<T>>;
  /** Waits for `ms` milliseconds. */
  sleep(ms: number): Task<void>;
  /**
   * Cancels a task that takes too long, waits for its cleanup, and then fails.
   *
   * @param task - The work to limit.
   * @param ms - The limit, in milliseconds.
   * @param onTimeout - Makes the error.
   * @example
   * ```ts
   * const limited = Task.timeout(Task.sleep(60_000), 10, () => 'late');
   * console.log(await limited.run()); // => Result { ok: false, error: 'late' }
   * ```
   */
  timeout<T extends TaskStep, const E extends Literal>(
    task: T,
    ms: number,
    onTimeout: () => E,
  ): Task<YieldValue<T>, ErrorOf<T> | AsGiven<E>>;
  /**
   * Runs a task again when it fails, and gives the last failure. An exception is not retried.
   *
   * @param task - The work to repeat.
   * @param options - `times` is the number of further tries. `delay` and `when` are optional.
   * @example
   * ```ts
   * let tries = 0;
   * const flaky = Task.defer(() => (++tries < 3 ? err('busy') : ok(tries)));
   * console.log(await Task.retry(flaky, { times: 5, delay: 1 }).run()); // => Result { ok: true, value: 3 }
   * ```
   */
  retry<T extends TaskStep>(
    task: T,
    options: RetryOptions<ErrorOf<T>>,
  ): Task<YieldValue<T>, ErrorOf<T>>;
  /**
   * Acquires a resource, uses it, and releases it exactly once. Only the use can be cancelled.
   *
   * @param acquire - Gives the resource.
   * @param use - Makes the task that needs it.
   * @param release - Makes the task that gives it back. It is also told how the use ended.
   * @example
   * ```ts
   * await Task.bracket(
   *   ok('lock'),
   *   () => err('sold out'),
   *   (lock) => ok(console.log('released', lock)), // => released lock
   * ).run();
   * ```
   */
  bracket<Acquire extends TaskStep, Use extends TaskStep, Release extends TaskStep>(
    acquire: Acquire,
    use: (resource: YieldValue<Acquire>) => Use,
    release: (
      resource: YieldValue<Acquire>,
      ending: TaskEnding<YieldValue<Use>, ErrorOf<Use>>,
    ) => Release,
  ): Task<YieldValue<Use>, ErrorOf<Acquire | Use | Release>>;
  /** The Task that ends as `result` says. */
  fromResult<R extends AnyResult>(result: R): Task<OkOf<R>, ErrOf<R>>;
  /** Validates `input` with a Standard Schema, which may be asynchronous. */
  fromSchema<Output>(schema: Schema<Output>, input: unknown): Task<Output, readonly SchemaIssue[]>;
  /** Runs `task` to its end even if the run is aborted. */
  uninterruptible<A = never, E = never, R extends AnyResult = never>(
    task: Task<A, E> | R,
  ): Task<A | OkOf<R>, E | ErrOf<R>>;
}

const operations = (): object => ({
  ...failureOperations(family),
  '~driver': driveTask,
  try: attempt,
  promise,
  from,
  fromResult,
  fromSchema,
  toResult,
  all,
  race,
  each,
  within,
  sleep,
  timeout,
  retry,
  bracket,
  uninterruptible,
});

/**
 * The dictionary for asynchronous work that can fail and can be cancelled. Nothing happens until `run`.
 *
 * @example
 * ```ts
 * const greeting = do_(Task, function* () {
 *   yield* Task.sleep(1);
 *   return 'hello';
 * });
 * console.log(await greeting.run()); // => Result { ok: true, value: 'hello' }
 * ```
 */
export const Task = /* @__PURE__ */ builtIn<TaskMonad>(
  /* @__PURE__ */ programDictionary(family, { linear: true, cleanupSteps: true }),
  /* @__PURE__ */ operations(),
);
