// `Task.each` runs a task for each item, and pulls an item only when there is room for another task.
//
// Closing the `ItemSource` is cleanup, so `each` waits for it. But a stream may never finish closing. The
// body of a cloned response, for one, waits until the other copy is cancelled too:
//
//   Task.timeout(Task.each(response.clone().body, save), 10, () => 'late');
//
// So once `each` is cancelled, a stream has only one turn of the event loop to close, and nothing that the
// `ItemSource` throws takes the place of the cancellation.
import { checkFunction, checkItems } from '../../core/checks.js';
import { mistake } from '../../core/errors.js';
import { fieldOf, isObject, phrase } from '../../core/inspect.js';
import { enter, raise, succeed } from '../../machine/instruction.js';
import type { Ending } from '../../machine/instruction.js';
import { concurrencyOf } from './concurrency.js';
import { family, task } from './family.js';
import type { Fiber } from './fiber.js';
import { Group } from './group.js';
import { EventLoopTurn, ROUNDS_PER_EVENT_LOOP_TURN } from './event-loop-turn.js';
import { openItemSource } from './item-source.js';
import type { Items, ItemSource } from './item-source.js';

type Job = (item: unknown, index: number) => unknown;

class EachGroup extends Group {
  private state: 'ready' | 'pulling' | 'closing' | 'over' = 'ready';
  /** An item that has arrived, and whose job starts in the next `poll`. */
  private pulled: IteratorResult<unknown> | undefined = undefined;
  /** The turn of the event loop that a stream has to close in, once this task is cancelled. */
  private closeLimit: EventLoopTurn | undefined = undefined;
  /** How many jobs have started. */
  private count = 0;
  private nextTurnAt = ROUNDS_PER_EVENT_LOOP_TURN;

  constructor(
    parent: Fiber,
    private readonly itemSource: ItemSource,
    private readonly job: Job,
    private readonly concurrency: number,
  ) {
    super(parent);
  }

  protected poll(): Ending | undefined {
    if (!this.isCancelled) this.startNextJob();
    if (this.isCancelled && (this.state === 'ready' || this.state === 'pulling')) this.close();
    if (
      this.state === 'closing' &&
      this.itemSource.isStream &&
      this.parent.interrupted &&
      !this.closeLimit
    ) {
      this.closeLimit = new EventLoopTurn();
      void this.closeLimit.over.then(this.onClosed);
    }
    const isOver = this.state === 'over' && this.children.size === 0;
    return isOver ? this.outcome(succeed(undefined)) : undefined;
  }

  protected onEnd(_: Fiber, ending: Ending): void {
    if (ending.kind === 'succeed') this.wake();
    else this.cancelFor(ending);
  }

  protected override needsEventLoopTurn(): boolean {
    if (this.count < this.nextTurnAt) return super.needsEventLoopTurn();
    this.nextTurnAt += ROUNDS_PER_EVENT_LOOP_TURN;
    return true;
  }

  /** Pulls an item and starts its job. One job for each `poll` keeps their async contexts apart. */
  private startNextJob(): void {
    if (this.state !== 'ready' || this.children.size >= this.concurrency) return;
    if (!this.pulled) this.pull();
    const { pulled, job } = this;
    if (!pulled) return;
    this.pulled = undefined;
    const index = this.count++;
    this.spawn(enter(() => family.require(job(pulled.value, index), 'Task.each', index)));
    if (this.children.size < this.concurrency) this.wake();
  }

  private pull(): void {
    try {
      const next = this.itemSource.next();
      if (this.itemSource.isAsync) {
        this.state = 'pulling';
        Promise.resolve(next).then(this.onItem, this.onPullRejected);
      } else {
        // Only an async source gives a promise.
        this.receive(next as IteratorResult<unknown>);
      }
    } catch (exception) {
      this.onSourceException(exception);
    }
  }

  /**
   * Takes what `next` gave. A source that has ended or thrown is 'over' at once, so that it is never
   * closed.
   */
  private receive(item: IteratorResult<unknown>): void {
    if (!isObject(item)) {
      const advice = 'Return { done: false, value }, or { done: true } at the end.';
      this.onSourceException(
        mistake(`Task.each got ${phrase(item)} from an iterator's next(). ${advice}`),
      );
    } else if (item.done) {
      this.state = 'over';
    } else {
      this.state = 'ready';
      this.pulled = item;
    }
  }

  private readonly onItem = (item: IteratorResult<unknown>): void => {
    if (this.state !== 'pulling') return;
    this.receive(item);
    this.wake();
  };

  private readonly onPullRejected = (exception: unknown): void => {
    // Closing a source may itself reject the pull that is under way.
    if (this.state === 'pulling') this.onSourceException(exception);
  };

  private readonly onClosed = (): void => {
    this.state = 'over';
    this.closeLimit?.cancel();
    this.wake();
  };

  private onSourceException(exception: unknown): void {
    if (this.parent.interrupted) this.dropped(exception);
    else this.cancelFor(raise(exception));
    this.onClosed();
  }

  private close(): void {
    const isReading = this.state === 'pulling';
    this.state = 'closing';
    const closed = new Promise((resolve) => resolve(this.itemSource.close(isReading)));
    closed.then(this.onClosed, (exception) => this.onSourceException(exception));
  }
}

/** `Task.each`. */
export function each(items: Items<unknown>, job: Job, options?: unknown): unknown {
  const where = 'Task.each';
  // What is neither an async iterable nor a web stream has to be an iterable.
  if (!fieldOf(items, Symbol.asyncIterator) && !fieldOf(items, 'getReader'))
    checkItems(items as Iterable<unknown>, where);
  checkFunction(job, where, 'Task.each(items, (item) => task)');
  const concurrency = concurrencyOf(options, where, 1);
  // Even after an abort it opens the source, in order to close it.
  return task(
    enter((parent: Fiber) =>
      new EachGroup(parent, openItemSource(items), job, concurrency).begin(),
    ),
  );
}
