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
export const isResumption = (frame = ''): boolean =>
  /\b(?:next|throw|return)\]? \((?:<anonymous>|unknown|native)[^)]*\)$/.test(frame);

const FOLDERS = /^(?:core|machine|monads|toolkit|trace|transformers)[\\/]/;

let home: { file: string; root: string | undefined } | undefined;

/** This file, and the root of the package's folders unless a bundler has put its code among the user's. */
function findHome(): NonNullable<typeof home> {
  const [frame = ''] = capture(capture);
  const file = /^\s+at (?:.*? \()?(.*):\d+:\d+\)?$/.exec(frame)?.[1] ?? frame;
  return { file, root: /^(.*[\\/])core[\\/]stack[\\/]frames\.[jt]s/.exec(file)?.[1] };
}

/** Whether a frame is one from which a block or a task runs the user's code. Bundlers keep these names. */
export function isGateway(frame: string): boolean {
  const { file, root } = (home ??= findHome());
  return (
    /[ .](?:resume|advance|runBlock\d*) \(/.test(frame) &&
    (root ? isOwn(frame) : frame.includes(file))
  );
}

/** Whether a frame is surely the package's own. */
export function isOwn(frame: string): boolean {
  const { root } = (home ??= findHome());
  return root ? FOLDERS.test(frame.split(root)[1] ?? '') : isGateway(frame);
}

/**
 * Among frames that were captured in a step's `throw` or `return`, those of the generators that wait
 * at it: the block, and any bare helpers. The engine puts a frame of its own after each.
 */
export function generatorsIn(frames: readonly string[]): string[] {
  const found: string[] = [];
  for (const [index, frame] of frames.entries()) {
    if (isResumption(frame)) continue;
    const isLast = frames[index - 1]?.includes('Async-from-Sync') && !isOwn(frame);
    if (found.length > 0 && !isLast && !isResumption(frames[index + 1])) break;
    found.push(frame);
  }
  return found;
}

/** Frames as the lines that follow another. */
export const joined = (frames: readonly string[]): string =>
  frames.map((frame) => `\n${frame}`).join('');
