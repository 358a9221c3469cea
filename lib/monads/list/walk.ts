// Runs a block along one known path, and the nested blocks on that path likewise. See `nested.ts`.
import { Block, checkIterator, sharedMethods } from '../../core/block.js';
import type { Body, Methods, Yielded } from '../../core/block.js';
import { differs } from '../../core/replay/outline.js';
import { discard } from '../../core/replay/recall.js';
import { NO_ORACLE, running, SUSPEND } from '../../core/step.js';
import type { Oracle } from '../../core/step.js';
import { turnsOf } from './nested.js';
import type { Nested, Picked, Turn } from './nested.js';
import { StandIn } from './stand-in.js';
import type { Attempt } from './stand-in.js';

/** The oracle of a run that follows a path. */
export abstract class Walk implements Oracle {
  /** How many nested blocks this run has called. */
  protected calls = 0;
  attempt: Attempt | undefined = undefined;
  /** The picks from nested blocks, and their stand-ins. Both are at the number of the call. */
  protected picks: Picked[] | undefined = undefined;
  private standIns: StandIn[] | undefined = undefined;

  abstract answerNow(step: unknown): unknown;

  /** Steps through `$` ask the walk themselves. This answers those of a bare `yield`, up to a dead end. */
  goOn(iterator: unknown, methods: Methods, first: Yielded): Yielded {
    let yielded = first;
    while (!yielded.done) {
      const answer = this.answerNow(yielded.value);
      if (answer === SUSPEND) break;
      yielded = methods.next.call(iterator, answer);
    }
    return yielded;
  }

  /** Counts a call of a nested block. If one path of it is enough, runs that and gives a stand-in. */
  shortcut(body: Body, self: unknown, args: unknown[]): unknown[] | undefined {
    const call = this.calls++;
    const { nested, index = 0 } = this.picks?.[call] ?? {};
    const route = nested?.routes[index];
    if (!nested || !route || nested.runsInFull) return undefined;

    const attempt = (this.attempt ??= { isGivenUp: false });
    const retrace = new Retrace(turnsOf(route), attempt);
    const yielded = retrace.run(body, self, args);
    // A block that goes another way, by a shuffle for example, cannot be retraced.
    if (!yielded.done || !retrace.isAtEnd || differs(route.outline, yielded.value)) {
      nested.runsInFull = true;
      return undefined;
    }
    const standIn = new StandIn(yielded.value, index, nested, attempt);
    (this.standIns ??= [])[call] = standIn;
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
    if (standIn && standIn.array === step) return standIn;
    // A cache may have left a call out, so that the numbers of the calls no longer hold.
    nested.runsInFull = true;
    if (standIn && this.attempt) this.attempt.isGivenUp = true;
    return undefined;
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

  /** Runs the block until it ends or leaves the path. */
  run(body: Body, self: unknown, args: unknown[]): Yielded {
    const outer = running.driver;
    running.driver = NO_ORACLE;
    try {
      const iterator = body.apply(self, args);
      const methods = sharedMethods(body) ?? checkIterator(body, iterator);
      running.driver = this;
      const yielded = this.goOn(iterator, methods, methods.next.call(iterator, undefined));
      if (!yielded.done) discard(new Block(body, iterator, methods));
      return yielded;
    } finally {
      running.driver = outer;
    }
  }

  get isAtEnd(): boolean {
    return this.position === this.turns.length;
  }

  answerNow(step: unknown): unknown {
    const turn = this.turns[this.position];
    if (!turn) return SUSPEND;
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
