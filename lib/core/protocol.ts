// What parts of do-gen that do not import each other have agreed on: the keys that start with `~`, and
// the object `running`. None of it is public.
//
// A program may load several copies of the package, of different versions, and hand the values and
// dictionaries of one to another. Compiled code and the lint rules may be of yet another version. So a
// key that is "frozen" must keep its spelling and its meaning. spec/core/protocol.spec.ts checks this list.
//
// Keys of values and functions
//
// ~monad        Frozen. The name of a value's monad, in place of `instanceof`, which fails across copies.
//               The package's values write it. `monadOf`, compiled code and the lint rules read it.
// ~lifted       Frozen. Runs a block whose variables come as arguments. `do_` has it, and compiled code
//               reads it. The type `Lifted` of `resultT` uses the same key to mark the errors of a base.
//
// Keys of dictionaries. A user's `{ ...Task, bind }` copies them too.
//
// ~driver       Frozen. Runs the monad's blocks in place of `driveBinds`. The package's dictionaries write
//               it. `do_`, `doFn` and compiled code read it.
// ~binder       Frozen. The monad's `$`, in place of the usual one. `promised` writes it, and `do.ts` reads it.
// ~advice       Frozen. Gives a sentence on how to turn a wrong value into a step. The package's
//               dictionaries write it, and `wrongStep` reads it.
// ~linear       Frozen. Holds `bind` if that never continues a step twice, so `M.bind !== M['~linear']`
//               also shows a replaced `bind`. Dictionaries write it. Task, `promised` and transformers read it.
// ~takes        Frozen. Tells whether a value is a step, although `is` may reject it. Transformers write it
//               for their plain steps, and `isStep` reads it.
// ~held         Frozen. Gives what a success holds, or `SUSPEND`. `shortCircuiting` writes it, and
//               `promised` reads it. The type `Held` uses the same key to mark a success's field.
// ~started      Frozen. Gives the value to bind later in place of a promise that is running already, so that
//               its rejection is not unhandled meanwhile. `promised` and transformers write it, and
//               `checks.ts` reads it.
// ~shield       Frozen. Makes a value one that an abort cannot interrupt. The monads whose `finally` may
//               take steps write it. `BlockRun` and transformers read it.
// ~withState    Frozen. Passes a transformer's states to a function, unseen by a replaced `bind`.
//               Transformers write it. They and `driveBranches` read it.
// ~closesPartly Frozen. Says that a transformer's `ensure` cannot see what its base drops, since the base
//               has no `ensure`. Transformers write it. They and `checkLaws` read it.
// ~compiled     Frozen. The functions `block` and `settle`. Parser writes it, and compiled code reads it.
//
// Keys that only types have
//
// ~lambda       Frozen. Carries a dictionary's type lambda. `Monad` declares it. Inference and the lint
//               rules read it.
// ~name         Frozen. The name of a type lambda's monad. The package's lambdas declare it. Compiler
//               messages and the lint rules read it.
// ~awaits       Frozen. Says that a step may be a promise. The lambda of `promised` declares it. `kind.ts`
//               and the lint rules read it.
// ~stateful     Frozen. Says that steps must agree on a state. The lambdas of State and `stateT` declare it,
//               and `Agreeing` reads it.
// ~case         Local. Tells `Ok`, `Err`, `Some` and `None` apart. `returned-failure.ts` declares and reads it.
// ~base         Frozen. The lambda of a transformer's base. Transformers declare it. `OnlyFailure`,
//               `plain-steps.ts` and the lint rules read it.
// ~plain        Local. Gives the error and the need of a plain step. Transformers declare it, and `Taken` reads it.
// ~error        Local. Keeps an error class in a union beside its subclass. `KeysOf` declares it.
// ~unknown      Local. Marks an error of type `unknown`. `result-t.ts` declares and reads it.
// ~unchecked    Local. Marks the steps of a block as not inferred. `diagnosis.ts` declares and reads it.
// ~unusable     Local. Marks an overload that exists only for its message. `signatures.ts` declares it.
// ~eachCase     Local. Marks an overload of `$` for a union of cases. `signatures.ts` declares it.
//
// ~standard     Foreign. The Standard Schema specification defines it, and `standard-schema.ts` reads it.
//
// A lazy value of one copy runs on the machine of another. So the members of `Program`, `Instruction`,
// `Family`, `Machine` and its subclasses, and of a parser and its `Cursor`, are frozen too, as are those
// of the interfaces below.

/**
 * Gives a step its value while the generator keeps running, which costs a fraction of suspending it. In
 * `yield* $(m)`, the iterator of `m` asks the resolver, and yields `m` to the driver only if it must.
 */
export interface StepResolver {
  /** Gives the step's value, or `SUSPEND`. */
  answerNow?(step: unknown): unknown;
  /**
   * Gives the step of `$.once(make)`, or in a replay any value in its place. Only a driver that replays
   * has this method. Without it, the step is `make()`.
   */
  makeOnce?(make: () => unknown): unknown;
  /** Successes of the monad of this name skip `answerNow`, and give their value directly. */
  readonly owns?: unknown;
}

/** The resolver of a driver that must see every step. */
export const NO_RESOLVER: StepResolver = {};

/** What `do-gen/trace` does for the drivers while it is on. */
export interface Tracer {
  /** The next number of the counter that orders the starts of blocks. */
  now(): number;
  /** Notes that a failure has just been made. */
  made(failure: object): void;
  /** Gives the failure `to` the trace of the failure `from`, which it replaces. */
  carry(from: object, to: object): void;
  /** What to pass to a failed block's `return`, so that its step is added to the failure's trace. */
  token(failure: unknown, blockStart: number, isEager?: boolean): unknown;
  /** The `return` method of a step's iterator, which receives that token. */
  readonly stepReturn: (value: unknown) => IteratorResult<unknown>;
  /** The frames of the steps that the failure has left. */
  traceOf(failure: object): string | undefined;
}

interface Running {
  /** The resolver of the driver that is resuming a generator now. The key is frozen, despite its name. */
  driver: StepResolver;
  tracer?: Tracer | undefined;
  /** Set while a driver throws an exception at a step. The step's `throw` calls it, and passes itself. */
  onThrow?: ((stepThrow: (exception: unknown) => never) => void) | undefined;
}

/**
 * The one object that all copies of the package, and compiled code, share. Every driver sets
 * `running.driver` before it resumes a generator, and restores it afterwards. Otherwise a block of a
 * user's dictionary, called inside a Result block, would have its steps answered by Result's resolver.
 */
export const running: Running =
  // Only copies of this line write the key.
  ((globalThis as Record<symbol, Running>)[Symbol.for('do-gen')] ??= { driver: NO_RESOLVER });

/**
 * What `answerNow` gives for a step at which the block has to suspend. It must be the same in every
 * copy of the package, and never a user's value. `running` is such an object, so it serves as this too.
 */
export const SUSPEND: unknown = running;
