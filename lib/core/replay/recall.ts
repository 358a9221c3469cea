// A replay builds the block's objects again, so it swaps each recorded object for the one at the same
// place of its own step. An object that has no such place has to be kept. The invariant:
//
//   Nothing that a replay keeps holds an object that it has swapped.
//
// A replay that would break it is given up, and the branch is pinned: up to that step, its replays
// swap nothing, and get exactly the objects that one run had.
import { Mixture } from './mixture.js';
import type { Taken } from './mixture.js';
import { differs, outlineOf } from './outline.js';
import type { Outline } from './outline.js';
import { hasIdentity, partsOf } from './parts.js';
import { objectAt, placeOf } from './place.js';
import type { Place } from './place.js';
import type { Input } from './point.js';

/** Whether `step` is a field of an object that every run shares, as `user.friends` may be. */
const isFromOutside = (step: unknown, earlier: unknown): boolean =>
  earlier instanceof Given &&
  earlier.place === 'shared' &&
  !!partsOf(earlier.answer, 8)?.includes(step);

/** What all the answers of one step share. */
export class Source {
  readonly outline: Outline;
  /** Whether a replay has built the step differently. Its objects then have no place. */
  isImpure = false;

  /** `latest` is the last input before the step, where the driver has it at hand. */
  constructor(step: unknown, latest?: Input) {
    this.outline = isFromOutside(step, latest?.value) ? { value: step } : outlineOf(step);
  }
}

/** An answer that is an object, with the step that gave it. Both are of one run. */
export class Given {
  /** The same in every run, and found by the first replay. */
  place: Place | undefined = undefined;

  constructor(
    readonly step: unknown,
    readonly answer: unknown,
    readonly ordinal: number,
    readonly source: Source,
  ) {}
}

/** An array of which a replay has built only the item that it takes. */
export class OneItem {
  constructor(readonly item: unknown) {}
}

/** An answer without the rest of its step. */
const alone = ({ answer }: Taken): Taken => ({ step: answer, answer });

/** An answer of a step that has put an object in a stack's state, which no replay builds again. */
export class WithState {
  constructor(
    readonly value: unknown,
    readonly state: unknown,
    readonly stateBefore: unknown,
  ) {}
}

/** What the block gets for a value of its history. */
export function answerOf(value: unknown): unknown {
  const inner = value instanceof WithState ? value.value : value;
  return inner instanceof Given ? inner.answer : inner;
}

/** The history, pinned at its end. */
export const pin = (history: Input): Input => ({ ...history, isPinned: true });

/** One replay of a history. */
export class Recall {
  /** The history so far, with this run's objects. */
  latest: Input | undefined = undefined;
  /** The inputs to come, last first. Those from `pinnedFrom` on are given as they are. */
  private readonly pending: Input[] = [];
  private pinnedFrom = Infinity;
  private mixture: Mixture | undefined = undefined;

  constructor(history: Input | undefined) {
    for (let input = history; input; input = input.previous) {
      if (input.isPinned) this.pinnedFrom = Math.min(this.pinnedFrom, this.pending.length);
      this.pending.push(input);
    }
  }

  get isOver(): boolean {
    return this.pending.length === 0;
  }

  /** The input for the step that this run has just built, or `undefined` if the branch must be pinned. */
  next(step: unknown): Input | undefined {
    const input = this.pending.pop();
    if (!input) return undefined;
    const isPinned = this.pending.length >= this.pinnedFrom;
    const value = isPinned ? input.value : this.own(input.value, step);
    const isSame = value === input.value && this.latest === input.previous;
    this.latest = isSame ? input : { method: input.method, value, previous: this.latest };
    return this.mixture?.isMixed() ? undefined : this.latest;
  }

  private own(value: unknown, step: unknown): unknown {
    if (value instanceof Given) return this.swap(value, step);
    if (!(value instanceof WithState)) return value;
    (this.mixture ??= new Mixture()).keep(value.state, value.stateBefore);
    return new WithState(this.own(value.value, step), value.state, value.stateBefore);
  }

  private swap(old: Given, step: unknown): Given {
    if (step instanceof OneItem) {
      if (step.item === old.answer) return old;
      return this.replace(old, step, step.item, { indexes: [old.ordinal] });
    }
    const { source } = old;
    const place = (old.place ??= placeOf(old, source.outline, step));
    if (place === 'shared') return old;
    const answer = place === 'nowhere' ? undefined : objectAt(step, place);
    if (answer === old.answer) return old;

    if (hasIdentity(answer)) source.isImpure ||= differs(source.outline, step);
    if (hasIdentity(answer) && !source.isImpure) return this.replace(old, step, answer, place);
    (this.mixture ??= new Mixture()).keep(old.answer);
    return old;
  }

  private replace(old: Given, step: unknown, answer: unknown, place: Place): Given {
    const own = new Given(step, answer, old.ordinal, old.source);
    own.place = place;
    const mixture = (this.mixture ??= new Mixture());
    if (step instanceof OneItem || old.step instanceof OneItem)
      mixture.swap(alone(old), alone(own));
    else mixture.swap(old, own);
    return own;
  }
}
