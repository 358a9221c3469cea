// The items of `Task.each`, whatever kind of iterable or stream they come from.
import { mistake } from '../../core/errors.js';
import { fieldOf } from '../../core/inspect.js';

/** An open source of items. */
export interface Source {
  /** Whether `next` gives a promise. */
  readonly isAsync: boolean;
  next(): IteratorResult<unknown> | PromiseLike<IteratorResult<unknown>>;
  /** Closes it before its end. `isIdle` says that a call of `next` is still waiting for an item. */
  close(isIdle: boolean): unknown;
}

/** What `Task.each` takes. */
export type Items<T> = Iterable<T> | AsyncIterable<T>;

const isAsyncIterable = (items: Items<unknown>): items is AsyncIterable<unknown> =>
  fieldOf(items, Symbol.asyncIterator) !== undefined;

const isWebStream = (items: unknown): items is ReadableStream =>
  typeof fieldOf(items, 'getReader') === 'function';

const isNodeStream = (items: unknown): items is { destroy(): unknown } =>
  !!fieldOf(items, 'pipe') && typeof fieldOf(items, 'destroy') === 'function';

const isEmitter = (items: unknown): items is { on(event: string, listener: () => void): unknown } =>
  typeof fieldOf(items, 'on') === 'function' && !!fieldOf(items, 'emit');

const ignore = (): void => {};

/** The streams and iterators that have been opened. What can be read again gives a new iterator each time. */
const opened = /* @__PURE__ */ new WeakSet<object>();

function claim<Cursor extends object>(cursor: Cursor): Cursor {
  if (opened.has(cursor) || fieldOf(cursor, 'readableEnded')) {
    throw mistake(
      'Task.each got items that have been opened before, and that can be read only once. Make them anew for each run: Task.defer(() => Task.each(open(), …)).',
    );
  }
  opened.add(cursor);
  return cursor;
}

// A stream's iterator puts `return` behind a `next` that is waiting, so streams are closed directly.

function openWebStream(stream: ReadableStream): Source {
  const reader = claim(stream).getReader();
  return {
    isAsync: true,
    async next() {
      const { done, value } = await reader.read();
      if (done) reader.releaseLock();
      return { done, value };
    },
    close() {
      const { closed } = reader;
      const cancelled = reader.cancel();
      cancelled.catch(ignore);
      reader.releaseLock();
      // A stream that has broken already has nothing to close, although `cancel` repeats its error.
      return closed.then(() => cancelled, ignore);
    },
  };
}

/** Opens an iterable, an async iterable or a stream. It throws if that would give only what is left of them. */
export function openSource(items: Items<unknown>): Source {
  if (isWebStream(items)) return openWebStream(items);
  const stream = isNodeStream(items) ? claim(items) : undefined;
  const isAsync = isAsyncIterable(items);
  const iterator = isAsync ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  if (!Object.is(iterator, stream)) claim(iterator);
  return {
    isAsync,
    next: () => iterator.next(),
    close(isIdle) {
      // A stream or readline may still fail once it has been left, and Node would end the process for that.
      if (isEmitter(items)) items.on('error', ignore);
      stream?.destroy();
      const closed = iterator.return?.();
      if (!isIdle) return closed;
      // An async generator that is stuck at an `await` closes only after that, which may be never.
      Promise.resolve(closed).catch(ignore);
      return undefined;
    },
  };
}
