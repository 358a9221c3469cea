import { fieldOf } from '../../core/inspect.js';
import { SUSPEND } from '../../core/protocol.js';
import { hasIdentity } from '../../core/replay/parts.js';
import type { HistoryEntry } from '../../core/replay/continuation.js';
import { AnswerSwapper, SingleItemStep } from '../../core/replay/answer-swapper.js';
import { answerOf, withoutSwaps } from '../../core/replay/records.js';
import type { Call } from './call.js';
import { Choice } from './choice.js';
import { Nested } from './nested.js';
import { readThrough } from './stand-in.js';
import type { Caller } from './stand-in.js';
import { Walk } from './walk.js';

/** The current branch of a search. It answers steps from its record, then by their first item. */
export class Branch extends Walk {
  readonly answers: unknown[] = [];
  /** Whether this run would mix the objects of two runs, so that the branch is run again, pinned. */
  private isMixed = false;
  private readonly path: Choice[] = [];
  private position = 0;
  /** How many choices of `path` this run started with. */
  private replayLength = 0;
  private recall: AnswerSwapper | undefined = undefined;
  /** The objects that this run has been given. */
  private history: HistoryEntry | undefined = undefined;
  /** The searches that this run has called and not yet taken as steps, by their arrays. */
  private searches: Map<unknown, Nested> | undefined = undefined;

  /** A search inside another block records the path of each answer in `record`. */
  constructor(
    call: Call,
    caller: Caller | undefined,
    private readonly record?: Nested,
  ) {
    super(call, caller);
  }

  /** A search replays only paths that it has taken itself. */
  readonly isOnOwnPath = true;

  get replaying(): boolean {
    return this.position < this.path.length;
  }

  get isGivenUp(): boolean {
    return this.isMixed || !!this.attempt?.isGivenUp;
  }

  answerNow(step: unknown): unknown {
    if (this.isGivenUp) return SUSPEND;
    const recorded = this.path[this.position];
    if (recorded) return this.replay(recorded, step);
    if (!Array.isArray(step) || step.length === 0) return SUSPEND;
    const nested = this.searches?.get(step);
    this.searches?.delete(step);
    nested?.becomeStep();
    const choice = new Choice(step, this.history, nested, this.answers.length);
    choice.advance();
    this.position = this.path.push(choice);
    this.recordChoice();
    this.history = choice.history;
    return choice.item;
  }

  /** The branch for the search that this run has just called. Its array may become a step. */
  nest(call: Call): Branch {
    const callNumber = this.calls - 1;
    if (this.picks?.[callNumber] || this.readers.has(this, call)) return new Branch(call, this);
    const nested = new Nested(call, callNumber);
    const branch = new Branch(call, this, nested);
    (this.searches ??= new Map()).set(branch.answers, nested);
    return branch;
  }

  /** Whether the stand-ins of this run may have caused an exception. If so, it is given up. */
  givesUpFor(exception: unknown): boolean {
    if (!this.attempt) return false;
    // `structuredClone` refuses a Proxy without asking it anything.
    if (!this.attempt.isGivenUp && fieldOf(exception, 'name') === 'DataCloneError') {
      this.attempt.isGivenUp = true;
      for (const standIn of this.standIns ?? []) standIn?.giveUp();
    }
    return this.attempt.isGivenUp;
  }

  /** Ends this run with an answer. */
  addAnswer(answer: unknown): void {
    if (this.attempt) readThrough(answer);
    if (this.isGivenUp) return;
    this.answers.push(answer);
    this.record?.answers.push(answer);
    this.record?.lastTurns.push(this.path.at(-1)?.turn);
  }

  /** Becomes the next branch to run, if there is one. */
  advance(): boolean {
    const { path } = this;
    if (this.attempt) this.attempt.isOver = true;
    const isRepeated = !!this.attempt?.isGivenUp;
    const isMixed = this.isMixed && !isRepeated;
    if (this.attempt?.hasSeenRecord) this.rewind();
    else if (isRepeated) path.length = this.replayLength;
    else if (!isMixed) this.moveOn();
    this.replayLength = path.length;
    // A pinned branch gets objects that no single path builds.
    if (isMixed && this.record) this.record.runsInFull = true;
    const history = path[path.length - 1]?.history;
    this.recall = history && new AnswerSwapper(isMixed ? withoutSwaps(history) : history);
    this.history = this.attempt = this.searches = undefined;
    this.isMixed = false;
    this.position = 0;
    this.follow(path);
    return isRepeated || path.length > 0;
  }

  /**
   * Goes back to before the first nested search on the path. The answers since then go too,
   * because the run that was given up may have changed their objects.
   */
  private rewind(): void {
    const first = this.path.findIndex(({ nested }) => nested);
    const kept = this.path.splice(first)[0]?.answersBefore ?? 0;
    this.answers.length = kept;
    this.record?.answers.splice(kept);
    this.record?.lastTurns.splice(kept);
  }

  private moveOn(): void {
    const { path } = this;
    while (path.length > 0 && !path[path.length - 1]?.advance()) path.pop();
    this.recordChoice();
  }

  private recordChoice(): void {
    if (this.record) this.path.at(-1)?.record(this.path.at(-2)?.turn);
  }

  private replay({ item, nested }: Choice, step: unknown): unknown {
    const standIn = nested && this.standInAt(step, nested);
    this.position += 1;
    if (!this.recall || !hasIdentity(item)) return item;
    this.history = this.recall.nextEntry(standIn ? new SingleItemStep(standIn.answer) : step);
    this.isMixed = !this.history;
    return this.history ? answerOf(this.history.value) : SUSPEND;
  }
}
