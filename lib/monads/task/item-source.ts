// The items of `Task.each`, whatever kind of iterable or stream they come from.
//
// They are read and closed as `for await` would do it. That loop never leaves while it waits for an item,
// but a cancelled task does:
//
//   Task.timeout(Task.each(idleStream, save), 10, () => 'late');
//
// The stream's iterator would queue `return` behind the pending read, and the stream would stay open. So
// streams are destroyed or cancelled directly.
import { mistake } from '../../core/errors.js';
import { fieldOf } from '../../core/inspect.js';

/** An open source of items. */
export interface ItemSource {
  /** Whether `next` gives a promise. */
  readonly isAsync: boolean;
  /** Whether it is a Node stream or a web stream. */
  readonly isStream: boolean;
  next(): IteratorResult<unknown> | PromiseLike<IteratorResult<unknown>>;
  /** Closes it before its end. `isReading` says that a call of `next` is still waiting for an item. */
  close(isReading: boolean): unknown;
}

/** What `Task.each` takes. */
export type Items<T> = Iterable<T> | AsyncIterable<T>;

interface NodeStream {
  readonly readableEnded?: boolean;
  readonly readableDidRead?: boolean;
  destroy(): unknown;
}

const isAsyncIterable = (items: Items<unknown>): items is AsyncIterable<unknown> =>
  !!fieldOf(items, Symbol.asyncIterator);

const isWebStream = (items: unknown): items is ReadableStream =>
  typeof fieldOf(items, 'getReader') === 'function';

const isNodeStream = (items: unknown): items is NodeStream =>
  !!fieldOf(items, 'pipe') && typeof fieldOf(items, 'destroy') === 'function';

/** A client's response is of the same class as a server's request, but its `method` is null. */
const isServerRequest = (stream: NodeStream): boolean =>
  !!fieldOf(stream, 'httpVersion') && !!fieldOf(stream, 'method');

const isEmitter = (items: unknown): items is { on(event: string, listener: () => void): unknown } =>
  typeof fieldOf(items, 'on') === 'function' && !!fieldOf(items, 'emit');

const ignore = (): void => {};

/**
 * The streams and iterators that have been opened. An array can be read again, as each of its iterators
 * is new.
 */
const opened = /* @__PURE__ */ new WeakSet<object>();

const openedBeforeError = (): Error =>
  mistake(
    'Task.each got items that have been opened before, and that can be read only once. Make them anew for each run: Task.defer(() => Task.each(open(), …)).',
  );

const alreadyReadError = (): Error =>
  mistake(
    "Task.each got a stream that has ended, and its data can be read only once. Start reading it sooner, and read a child process's stdout and stderr together with Task.all.",
  );

/** An empty stream can end without a reader, as a child process's `stderr` does, and then no item was lost. */
const isAlreadyRead = (stream: NodeStream): boolean =>
  !!stream.readableEnded && stream.readableDidRead !== false;

/**
 * Destroys a stream, unless an answer may still have to go over its connection. That holds for a server's request,
 * and for a duplex stream that was read to its end. Those two are left to their iterator's `return`.
 */
function destroy(stream: NodeStream): void {
  if (!isServerRequest(stream) && !stream.readableEnded) stream.destroy();
}

function openWebStream(stream: ReadableStream): ItemSource {
  if (opened.has(stream)) throw openedBeforeError();
  // `getReader` throws if the stream is locked, and the stream then does not count as opened.
  const reader = stream.getReader();
  opened.add(stream);
  return {
    isAsync: true,
    isStream: true,
    next: () =>
      reader.read().then(
        ({ done, value }) => {
          if (done) reader.releaseLock();
          return { done, value };
        },
        (exception) => {
          reader.releaseLock();
          throw exception;
        },
      ),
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
export function openItemSource(items: Items<unknown>): ItemSource {
  if (isWebStream(items)) return openWebStream(items);
  const stream = isNodeStream(items) ? items : undefined;
  if (stream && opened.has(stream)) throw openedBeforeError();
  if (stream && isAlreadyRead(stream)) throw alreadyReadError();
  const isAsync = isAsyncIterable(items);
  const iterator = isAsync ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  if (opened.has(iterator)) throw openedBeforeError();
  // A Node stream gives a new iterator each time, but all of them read the same items.
  opened.add(stream ?? iterator);
  return {
    isAsync,
    isStream: !!stream,
    next: () => iterator.next(),
    close(isReading) {
      // A stream or readline may still fail once it has been left, and Node would end the process for that.
      if (isEmitter(items)) items.on('error', ignore);
      if (stream) destroy(stream);
      const closed = iterator.return?.();
      if (!isReading) return closed;
      // An async generator that is stuck at an `await` closes only after that, which may be never.
      Promise.resolve(closed).catch(ignore);
      return undefined;
    },
  };
}
