// Reads stacks in the format of V8 and Bun. In any other format there are no frames, and nothing changes.

const FRAME = /^\s+at /;

/** Splits a stack into its heading and its frames. The `message` may hold lines that look like frames. */
export function splitStack(stack: string, message = ''): { heading: string; frames: string[] } {
  const messageEnd =
    Math.max(0, stack.indexOf(message)) + (stack.includes(message) ? message.length : 0);
  const frames = stack.slice(messageEnd).split('\n');
  const heading = frames.splice(
    0,
    Math.max(1, frames.findLastIndex((line) => !FRAME.test(line)) + 1),
  );
  return { heading: stack.slice(0, messageEnd) + heading.join('\n'), frames };
}

/** Whether a stack ends in a frame as Firefox and Safari write them. */
export function isOfAnotherFormat(stack: string): boolean {
  const last = stack.slice(stack.trimEnd().lastIndexOf('\n') + 1);
  return !FRAME.test(last) && /@.*:\d+:\d+\n?$/.test(last);
}

/** Enough frames to get past the package's own and a few helpers, whatever `Error.stackTraceLimit` is. */
const MOST_CAPTURED_FRAMES = 32;

/** The frames of the callers of `callee`, which must be on the call stack. */
export function captureFrames(
  callee: (...args: never[]) => unknown,
  most = MOST_CAPTURED_FRAMES,
): string[] {
  const holder: { stack?: unknown } = {};
  const limit = Error.stackTraceLimit;
  if (typeof limit !== 'number') return [];
  // `Error` may be frozen, where an assignment would throw.
  Reflect.set(Error, 'stackTraceLimit', most);
  try {
    Error.captureStackTrace?.(holder, callee);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
  return typeof holder.stack === 'string' ? splitStack(holder.stack).frames : [];
}

/** Whether a frame is the engine's own call that resumes a generator, such as `at checkout.next (<anonymous>)`. */
const isResumption = (frame = ''): boolean =>
  /\b(?:next|throw|return)\]? \((?:<anonymous>|unknown|native)[^)]*\)$/.test(frame);

/**
 * Picks the generators that wait at a step, from frames captured in that step's `throw` or `return`.
 * They are any helper generators and then the block. Each is followed by a resumption frame, so the first
 * frame without one is the driver's. The exception is an async generator that delegates to a synchronous
 * iterator, which is known by the `Async-from-Sync` frame before it.
 */
export function generatorFrames(frames: readonly string[]): string[] {
  const found: string[] = [];
  for (const [index, frame] of frames.entries()) {
    if (isResumption(frame)) continue;
    const isAsyncGenerator = frames[index - 1]?.includes('Async-from-Sync');
    if (found.length > 0 && !isAsyncGenerator && !isResumption(frames[index + 1])) break;
    found.push(frame);
  }
  return found;
}

/**
 * The first index, from `start` on, at which the rest of an error's `frames` are also in `callStack`, or
 * else `frames.length`. Those frames are callers of the block, so its step belongs just before them.
 */
export function indexOfCommonCallers(
  frames: readonly string[],
  start: number,
  callStack: readonly string[],
): number {
  // Either list may have been cut short by its limit, so a frame past the end of `callStack` matches.
  const isCommonFrom = (index: number): boolean =>
    callStack.some(
      (frame, from) =>
        frame === frames[index] &&
        frames.slice(index).every((later, offset) => later === (callStack[from + offset] ?? later)),
    );
  let index = start;
  while (index < frames.length && !isCommonFrom(index)) index++;
  return index;
}

/** A frame without `async` and its column, so that a call and the `await` of its promise compare equal. */
export const functionAndLine = (frame: string): string =>
  frame.replace(/(?<=at )async |:\d+\)?$/g, '');

/** Joins frames with a line break before each, ready to append to a heading or to other frames. */
export const joinFrames = (frames: readonly string[]): string =>
  frames.map((frame) => `\n${frame}`).join('');
