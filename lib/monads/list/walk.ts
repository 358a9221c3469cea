// Runs a block along one known path, and the nested blocks on that path likewise. See `nested.ts`.
import { Block, checkIterator, sharedMethods } from '../../core/block.js';
import type { Methods, Yielded } from '../../core/block.js';
import { closeIgnoringSteps } from '../../core/closing.js';
import { NO_RESOLVER, running, SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { differs } from '../../core/replay/snapshot.js';
import type { Call } from './call.js';
import type { Nested, Picked, Turn } from './nested.js';
import { Readers } from './readers.js';
import { Attempt, StandIn } from './stand-in.js';
import type { Caller, SearchInFull } from './stand-in.js';

/** The resolver of a run that follows a path. */
export abstract class Walk implements StepResolver, Caller {
  /** How many List blocks are around this one. */
  readonly depth: number;
  readonly readers: Readers;
  /** How many nested blocks this run has called. */
  protected calls = 0;
  attempt: Attempt | undefined = undefined;
  /** The picks from nested blocks, and their stand-ins. Both are at the number of the call. */
  protected picks: Picked[] | undefined = undefined;
  protected standIns: (StandIn | undefined)[] | undefined = undefined;

  constructor(
    readonly call: Call,
    caller: Caller | undefined,
  ) {
    this.depth = caller ? caller.depth + 1 : 0;
    this.readers = caller?.readers ?? new Readers();
  }

  abstract readonly isOnOwnPath: boolean;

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
  shortcut(call: Call, searchInFull: SearchInFull): unknown[] | undefined {
    const callNumber = this.calls++;
    const { nested, index = 0 } = this.picks?.[callNumber] ?? {};
    const snapshot = nested?.snapshots[index];
    if (!nested || !snapshot || nested.runsInFull || this.readers.has(this, call)) return;

    const attempt = (this.attempt ??= new Attempt());
    const standIn = new StandIn(this, call, nested, index, attempt, searchInFull);
    const retrace = new Retrace(standIn, nested.turnsTo(index));
    const standIns = (this.standIns ??= []);
    standIns[callNumber] = standIn;
    const yielded = retrace.run();
    // A block that goes another way, by a shuffle for example, cannot be retraced.
    if (!yielded.done || !retrace.isAtEnd || differs(snapshot, yielded.value)) {
      nested.runsInFull = true;
      return (standIns[callNumber] = undefined);
    }
    standIn.answer = yielded.value;
    return standIn.array;
  }

  /** Gets ready for a run along `path`. */
  protected follow(path: readonly Picked[]): void {
    this.calls = 0;
    this.picks = this.standIns = undefined;
    for (const pick of path) if (pick.nested) (this.picks ??= [])[pick.nested.callNumber] = pick;
  }

  /** The stand-in that this run has as the step of `nested`, if it has one. */
  protected standInAt(step: unknown, nested: Nested): StandIn | undefined {
    const standIn = this.standIns?.[nested.callNumber];
    if (standIn && standIn.array === step) {
      standIn.isTaken = true;
      return standIn;
    }
    // A cache may have left a call out or added one, so that `callNumber` has led to another call.
    nested.runsInFull = true;
    if (standIn) standIn.attempt.isGivenUp = true;
    return undefined;
  }
}

/** Takes the items on record from the steps of this run, so the answer is of this run's objects. */
class Retrace extends Walk {
  private position = 0;

  constructor(
    private readonly standIn: StandIn,
    private readonly turns: readonly Turn[],
  ) {
    super(standIn.call, standIn.caller);
    this.attempt = standIn.attempt;
    this.follow(turns);
  }

  get isOnOwnPath(): boolean {
    return this.standIn.isRecordedCall;
  }

  /** Runs the block until it ends or leaves the path. */
  run(): Yielded {
    const { body, self, args } = this.call;
    const outer = running.driver;
    running.driver = NO_RESOLVER;
    try {
      const iterator = body.apply(self, args);
      const methods = sharedMethods(body) ?? checkIterator(body, iterator);
      running.driver = this;
      const yielded = this.goOn(iterator, methods, methods.next.call(iterator, undefined));
      if (!yielded.done) closeIgnoringSteps(new Block(body, iterator, methods));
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
function itemAt({ index, item, snapshot = { value: item } }: Turn, step: unknown): unknown {
  const isThere = Array.isArray(step) && index < step.length && !differs(snapshot, step[index]);
  return isThere ? step[index] : SUSPEND;
}
