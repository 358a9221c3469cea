// `Task.within(scope, use)` runs a task inside a library's callback:
//
//   Task.within((body) => db.transaction(body), (tx) => err('sold out'));
//
// To the library, `body` is an async function. Its promise rejects unless the task succeeds, so this
// transaction is rolled back, and `within` then fails with 'sold out' rather than throwing that rejection.
// An abort cancels the task, but `within` still waits for the promise of `scope`, and so for the rollback.
import { checkFunction } from '../../core/checks.js';
import { mistake } from '../../core/errors.js';
import { describe, fieldOf } from '../../core/inspect.js';
import { thrownIn } from '../../machine/control.js';
import { enter, raise, STOP } from '../../machine/instruction.js';
import type { Ending, Throw } from '../../machine/instruction.js';
import { suppress } from '../../machine/suppressed.js';
import { startGroup } from './concurrency.js';
import { family, task } from './family.js';
import type { Fiber } from './fiber.js';
import { Group } from './group.js';
import { abortError } from './signal.js';

type Use = (...args: unknown[]) => unknown;
type WithinScope = (body: (...args: unknown[]) => Promise<unknown>) => unknown;

/** How one call of the body ended, and what its promise rejected with if it did. */
interface BodyOutcome {
  readonly ending: Ending;
  readonly rejection?: unknown;
}

/** Libraries log a rejection, and read it to decide on a retry, so an `Error` is passed as it is. */
function rejectionOf(ending: Ending, reason: unknown): unknown {
  if (ending.kind === 'throw') return ending.exception;
  if (ending.kind !== 'fail') return reason ?? abortError();
  const { error } = ending;
  return error instanceof Error
    ? error
    : new Error(`The task failed with ${describe(error)}`, { cause: error });
}

class WithinGroup extends Group {
  /** Settles the promise of each call of the body that is running. */
  private readonly settlers = new Map<number, (outcome: BodyOutcome) => void>();
  private calls = 0;
  /** The outcome of the call of the body that ended last, which is the one that counts. */
  private last: BodyOutcome | undefined = undefined;
  /** Whether the promise of `scope` is still pending. */
  private isOpen = true;
  /** What the scope threw, unless that was only the body's own rejection. */
  private scopeThrew: Throw | undefined = undefined;

  constructor(
    parent: Fiber,
    private readonly scope: WithinScope,
    private readonly use: Use,
  ) {
    super(parent);
  }

  protected poll(isFirst: boolean): Ending | undefined {
    if (isFirst) {
      const { scope } = this;
      new Promise((resolve) => resolve(scope((...args) => this.body(args)))).then(
        () => this.close(),
        (exception) => this.close(raise(exception)),
      );
    }
    if (this.isOpen || this.children.size > 0) return undefined;
    const { scopeThrew, last } = this;
    const own = thrownIn(last?.ending);
    const thrown = scopeThrew ? suppress(scopeThrew, own ? [own.exception] : []) : own;
    // If the body had ended before the abort came, the library may have committed, so its ending
    // stands.
    const isStopped = this.parent.interrupted && (last?.ending.kind ?? 'stop') === 'stop';
    return isStopped ? { kind: 'stop', thrown } : (thrown ?? last?.ending ?? raise(neverCalled()));
  }

  protected onEnd(child: Fiber, given: Ending): void {
    // An aborted task may reach its end without another wait, and must not be committed.
    const ending = child.aborted && !thrownIn(given) ? STOP : given;
    const rejection = ending.kind === 'succeed' ? undefined : rejectionOf(ending, child.reason);
    this.last = { ending, rejection };
    this.settlers.get(child.index)?.(this.last);
    this.settlers.delete(child.index);
    if (!this.isOpen) this.wake();
  }

  private body(args: unknown[]): Promise<unknown> {
    const { use, parent } = this;
    const promise = new Promise((resolve, reject) => {
      if (!this.isOpen) return reject(abortError());
      if (parent.interrupted) {
        const ending: Ending = {
          kind: 'stop',
          thrown: this.last?.ending.kind === 'stop' ? this.last.ending.thrown : undefined,
        };
        this.last = { ending, rejection: rejectionOf(ending, parent.reason) };
        return reject(this.last.rejection);
      }
      this.settlers.set(++this.calls, ({ ending, rejection }) =>
        ending.kind === 'succeed' ? resolve(ending.value) : reject(rejection),
      );
      this.spawn(
        enter(() => family.require(use(...args), 'Task.within')),
        this.calls,
      );
    });
    // The task's ending is reported in any case, so a scope may ignore it.
    promise.catch(() => {});
    return promise;
  }

  private close(thrown?: Throw): void {
    this.isOpen = false;
    this.wake();
    const { last } = this;
    if (!thrown) return;
    const isBodyRejection = (exception: unknown): boolean =>
      !!last && last.ending.kind !== 'succeed' && exception === last.rejection;
    // A library may throw its own error, with our rejection as the `cause`. If that rejection only
    // stood for a failure or an abort, the wrapper is dropped too.
    const isWrapped =
      last?.ending.kind !== 'throw' && isBodyRejection(fieldOf(thrown.exception, 'cause'));
    if (!isBodyRejection(thrown.exception) && !isWrapped) this.scopeThrew = thrown;
    for (const child of this.children) child.abort(undefined);
  }
}

const neverCalled = (): TypeError =>
  mistake(
    "Task.within's scope ended without calling its body. Pass the body on and return the promise, as in (body) => db.transaction(body).",
  );

/** `Task.within`. */
export function within(scope: WithinScope, use: Use): unknown {
  const usage = 'Task.within((body) => db.transaction(body), (tx) => task)';
  checkFunction(scope, "Task.within's scope", usage);
  checkFunction(use, 'Task.within', usage);
  return task(startGroup((parent) => new WithinGroup(parent, scope, use)));
}
