// Reads stacks in the format of V8 and Bun. In any other format there are no frames, and nothing changes.

const FRAME = /^\s+at /;

/** A stack as its heading and its frames. A message may itself hold lines that look like frames. */
export function split(stack: string, message = ''): { heading: string; frames: string[] } {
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

/** Enough to get past the package's own frames and a few helpers, whatever the user's limit. */
const CAPTURED = 32;

/** The frames of the callers of `above`, which is running. */
export function capture(above: (...args: never[]) => unknown): string[] {
  const holder: { stack?: unknown } = {};
  const limit = Error.stackTraceLimit;
  if (typeof limit !== 'number') return [];
  // `Error` may be frozen, where an assignment would throw.
  Reflect.set(Error, 'stackTraceLimit', CAPTURED);
  try {
    Error.captureStackTrace?.(holder, above);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
  return typeof holder.stack === 'string' ? split(holder.stack).frames : [];
}

/** Whether a frame is the engine's way into a generator, such as `at checkout.next (<anonymous>)`. */
const isResumption = (frame = ''): boolean =>
  /\b(?:next|throw|return)\]? \((?:<anonymous>|unknown|native)[^)]*\)$/.test(frame);

/**
 * Among frames that were captured in a step's `throw` or `return`, those of the generators that wait
 * at it: the block, and any bare helpers. The engine puts a frame of its own after each.
 */
export function generatorsIn(frames: readonly string[]): string[] {
  const found: string[] = [];
  for (const [index, frame] of frames.entries()) {
    if (isResumption(frame)) continue;
    const isLast = frames[index - 1]?.includes('Async-from-Sync');
    if (found.length > 0 && !isLast && !isResumption(frames[index + 1])) break;
    found.push(frame);
  }
  return found;
}

/** Where `frames` go on into the `present` call stack, from `start` on. Failing that, their end. */
export function meetingOf(
  frames: readonly string[],
  start: number,
  present: readonly string[],
): number {
  // Either may have been cut short by a limit.
  const meetsAt = (index: number): boolean =>
    present.some(
      (frame, from) =>
        frame === frames[index] &&
        frames.slice(index).every((later, step) => later === (present[from + step] ?? later)),
    );
  let index = start;
  while (index < frames.length && !meetsAt(index)) index++;
  return index;
}

/** A frame's function and line. A call and the wait for its promise differ in nothing else. */
export const lineOf = (frame: string): string => frame.replace(/(?<=at )async |:\d+\)?$/g, '');

/** Frames as the lines that follow another. */
export const joined = (frames: readonly string[]): string =>
  frames.map((frame) => `\n${frame}`).join('');
