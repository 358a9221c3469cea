// A replay swaps some recorded objects for rebuilt ones, and has to keep others. That goes wrong if a
// kept object holds a reference, or alias, to a swapped one:
//
//   let id = 0;
//   do_(List, function* ($) {
//     const club = yield* $([{ players: [{}, {}] }]);
//     const game = yield* $(club.players.map((host) => ({ id: id++, host })));
//     return club.players.indexOf(game.host);
//   });
//
// This must give [0, 1]. But a replay would swap `club`, and keep `game` because its step has new ids.
// `game.host` would then be a player of the first run, at index -1. `AliasCheck` detects that, and the
// driver replays the branch again without swaps.
import { hasIdentity, partsOf, sideBySide } from './parts.js';

/** A kept value with more parts than this is not read to its end, and is assumed to hold an alias. */
const MOST_PARTS = 2000;

/** A step and its answer, both from the same run. */
export interface AnsweredStep {
  readonly step: unknown;
  readonly answer: unknown;
}

/** Collects what one replay swaps and keeps. Most replays do only one of these, and then it reads nothing. */
export class AliasCheck {
  private readonly swaps: [recorded: AnsweredStep, rebuilt: AnsweredStep][] = [];
  /** How many of `swaps` are in `sets`. */
  private swapsRead = 0;
  private readonly unreadKept: [value: unknown, older: unknown][] = [];
  private sets: { swapped: Set<unknown>; kept: Set<unknown> } | undefined = undefined;

  noteSwapped(recorded: AnsweredStep, rebuilt: AnsweredStep): void {
    this.swaps.push([recorded, rebuilt]);
  }

  /** `older` is an earlier version of `value`, such as the state before. What they share is not read. */
  noteKept(value: unknown, older?: unknown): void {
    if (hasIdentity(value) && value !== older) this.unreadKept.push([value, older]);
  }

  /** The recorded objects that this replay has rebuilt so far. */
  swappedObjects(): Set<unknown> {
    const swapped = new Set();
    for (const [recorded, rebuilt] of this.swaps) {
      for (const pair of sideBySide(recorded.step, rebuilt.step))
        if (pair.recorded !== pair.rebuilt) swapped.add(pair.recorded);
    }
    return swapped;
  }

  /** Whether a kept object may hold a swapped one. An object that cannot be read is assumed to. */
  mayHaveAlias(): boolean {
    const { swaps, unreadKept } = this;
    if (!this.sets && (swaps.length === 0 || unreadKept.length === 0)) return false;
    const unreadSwaps = swaps.slice(this.swapsRead);
    this.swapsRead = swaps.length;
    const { swapped, kept } = (this.sets ??= { swapped: new Set(), kept: new Set() });
    return (
      unreadSwaps.some(([recorded, rebuilt]) => addSwapped(recorded, rebuilt, swapped, kept)) ||
      unreadKept.splice(0).some(([value, older]) => addKept(value, older, swapped, kept))
    );
  }
}

/** Adds to `swapped` each object of a step that was rebuilt, and says whether `kept` may have one. */
function addSwapped(
  recorded: AnsweredStep,
  rebuilt: AnsweredStep,
  swapped: Set<unknown>,
  kept: Set<unknown>,
): boolean {
  // If a swapped object hides its contents, as a closure does, they cannot be added to `swapped`.
  for (const pair of sideBySide(recorded.answer, rebuilt.answer)) {
    if (pair.recorded !== pair.rebuilt && !partsOf(pair.recorded)) return true;
  }
  for (const pair of sideBySide(recorded.step, rebuilt.step)) {
    if (pair.recorded === pair.rebuilt) continue;
    // `addKept` reads each value once, so it cannot find what a later step swaps.
    if (kept.has(pair.recorded)) return true;
    swapped.add(pair.recorded);
  }
  return false;
}

/** Adds to `kept` each object in `value`, and says whether `swapped` may have one. */
function addKept(
  value: unknown,
  older: unknown,
  swapped: Set<unknown>,
  kept: Set<unknown>,
): boolean {
  const queue = [[value, older]];
  let size = 0;
  for (const [part, olderPart] of queue) {
    if (part === olderPart || !hasIdentity(part) || kept.has(part)) continue;
    const parts = partsOf(part, MOST_PARTS + 1);
    size += parts?.length ?? Infinity;
    if (!parts || size > MOST_PARTS || swapped.has(part)) return true;
    kept.add(part);
    const olderParts = partsOf(olderPart, parts.length);
    parts.forEach((inner, index) => queue.push([inner, olderParts?.[index]]));
  }
  return false;
}
