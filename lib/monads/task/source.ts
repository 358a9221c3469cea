// The items of `Task.each`, whatever kind of iterable or stream they come from.
import { fieldOf } from '../../core/inspect.js';

/** An open source of items. */
export interface Source {
  /** Whether `next` gives a promise. */
  readonly isAsync: boolean;
  /** Whether opening it again would give only what is left. */
  readonly isOneShot: boolean;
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

// A stream's iterator puts `return` behind a `next` that is waiting, so streams are closed directly.

function openWebStream(stream: ReadableStream): Source {
  const reader = stream.getReader();
  return {
    isAsync: true,
    isOneShot: true,
    async next() {
      const { done, value } = await reader.read();
      if (done) reader.releaseLock();
      return { done, value };
    },
    close: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}

/** Opens an iterable, an async iterable or a stream. */
export function openSource(items: Items<unknown>): Source {
  if (isWebStream(items)) return openWebStream(items);
  const isAsync = isAsyncIterable(items);
  const iterator = isAsync ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const destroy = fieldOf(items, 'pipe') && fieldOf(items, 'destroy');
  return {
    isAsync,
    isOneShot: Object.is(iterator, items) || !!destroy,
    next: () => iterator.next(),
    close(isIdle) {
      if (typeof destroy === 'function') destroy.call(items);
      const closed = iterator.return?.();
      if (!isIdle) return closed;
      // An async generator that is stuck at an `await` closes only after that, which may be never.
      Promise.resolve(closed).catch(() => {});
      return undefined;
    },
  };
}
