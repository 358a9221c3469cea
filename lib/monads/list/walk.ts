// Runs a block along one known path, and the nested blocks on that path likewise. See `nested.ts`.
import { Block, checkIterator, sharedMethods } from '../../core/block.js';
import type { Body, Methods, Yielded } from '../../core/block.js';
import { differs } from '../../core/replay/outline.js';
import { discard } from '../../core/replay/recall.js';
import { NO_ORACLE, running, SUSPEND } from '../../core/step.js';
import type { Oracle } from '../../core/step.js';
import { turnsOf } from './nested.js';
import type { Nested, Picked, Turn } from './nested.js';
import { Attempt, StandIn } from './stand-in.js';

/** The oracle of a run that follows a path. */
export abstract class Walk implements Oracle {
  /** How many nested blocks this run has called. */
  calls = 0;
  attempt: Attempt | undefined = undefined;
  /** The picks from nested blocks, and their stand-ins. Both are at the number of the call. */
  private picks: Picked[] | undefined = undefined;
  private standIns: StandIn[] | undefined = undefined;

  abstract answerNow(step: unknown): unknown;

  /** Runs a block until it ends, or takes a step that gets no answer. */
  run(iterator: unknown, methods: Methods): Yielded {
    running.driver = this;
    try {
      // Steps through `$` ask the walk themselves. Only a dead end or a bare `yield` suspends.
      let yielded = methods.next.call(iterator, undefined);
      while (!yielded.done) {
        const next = this.goOn(iterator, methods, yielded.value);
        if (!next) break;
        yielded = next;
      }
      return yielded;
    } finally {
      running.driver = NO_ORACLE;
    }
  }

  private goOn(iterator: unknown, methods: Methods, step: unknown): Yielded | undefined {
    let answer;
    try {
      answer = this.answerNow(step);
    } catch (exception) {
      // The block sees it as it would through `$`, so that its `finally` runs.
      if (!methods.throw) throw exception;
      return methods.throw.call(iterator, exception);
    }
    return answer === SUSPEND ? undefined : methods.next.call(iterator, answer);
  }

  /** The pick that the path makes from the answers of a call, if it makes one. */
  pickFrom(call: number): Picked | undefined {
    return this.picks?.[call];
  }

  /** Runs only the path of one answer of a nested block, and gives a stand-in for all of them. */
  shorten(nested: Nested, index: number, body: Body, iterator: unknown): unknown[] {
    const attempt = (this.attempt ??= new Attempt());
    const route = nested.routes[index] ?? attempt.giveUp(nested);
    const retrace = new Retrace(turnsOf(route), attempt);
    const methods = sharedMethods(body) ?? checkIterator(body, iterator);
    let yielded;
    try {
      yielded = retrace.run(iterator, methods);
    } finally {
      running.driver = this;
    }
    if (!yielded.done) discard(new Block(body, iterator, methods));
    // A block that goes another way, by a shuffle for example, cannot be retraced.
    const isSame = yielded.done && retrace.isAtEnd && !differs(route.outline, yielded.value);
    if (!isSame) attempt.giveUp(nested);
    const standIn = new StandIn(yielded.value, nested, attempt);
    (this.standIns ??= [])[nested.call] = standIn;
    return standIn.array;
  }

  /** Gets ready for a run along `path`. */
  protected follow(path: readonly Picked[]): void {
    this.calls = 0;
    this.picks = this.standIns = undefined;
    for (const pick of path) if (pick.nested) (this.picks ??= [])[pick.nested.call] = pick;
  }

  /** The stand-in that this run has as the step of `nested`, if it has one. */
  protected standInAt(step: unknown, nested: Nested): StandIn | undefined {
    const standIn = this.standIns?.[nested.call];
    // A cache may have left a call out, so that the numbers of the calls no longer hold.
    if (!standIn) nested.runsInFull = true;
    else if (standIn.array !== step) this.attempt?.giveUp(nested);
    return standIn;
  }
}

/** Takes the items on record from the steps of this run, so the answer is of this run's objects. */
class Retrace extends Walk {
  private position = 0;

  constructor(
    private readonly turns: readonly Turn[],
    attempt: Attempt,
  ) {
    super();
    this.attempt = attempt;
    this.follow(turns);
  }

  get isAtEnd(): boolean {
    return this.position === this.turns.length;
  }

  answerNow(step: unknown): unknown {
    const turn = this.turns[this.position];
    if (!turn || this.attempt?.isGivenUp) return SUSPEND;
    const standIn = turn.nested && this.standInAt(step, turn.nested);
    const item = standIn ? standIn.answer : itemAt(turn, step);
    if (item !== SUSPEND) this.position += 1;
    return item;
  }
}

/** The item that a turn takes from a step, or `SUSPEND` if the step has another in its place. */
function itemAt({ index, outline }: Turn, step: unknown): unknown {
  const isThere = Array.isArray(step) && index < step.length && !differs(outline, step[index]);
  return isThere ? step[index] : SUSPEND;
}
