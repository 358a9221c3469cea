import { outlineOf } from '../../core/replay/outline.js';
import { hasIdentity } from '../../core/replay/parts.js';
import type { Input } from '../../core/replay/point.js';
import { answerOf, OneItem, pin, Recall } from '../../core/replay/recall.js';
import { SUSPEND } from '../../core/step.js';
import { Choice } from './choice.js';
import type { Nested } from './nested.js';
import { readThrough } from './stand-in.js';
import { Walk } from './walk.js';

/** The current branch of a search. It answers steps from its record, then by their first item. */
export class Branch extends Walk {
  readonly answers: unknown[] = [];
  /** Whether this run would mix the objects of two runs, so that the branch is run again, pinned. */
  private isMixed = false;
  private readonly path: Choice[] = [];
  private position = 0;
  /** How long the path was when this run started. */
  private replayed = 0;
  private recall: Recall | undefined = undefined;
  /** The objects that this run has been given. */
  private history: Input | undefined = undefined;
  /** The searches that this run has called and not yet taken as steps, by their arrays. */
  private searches: Map<unknown, Nested> | undefined = undefined;

  /** A search inside another block records the path of each answer in `record`. */
  constructor(private readonly record: Nested | undefined) {
    super();
  }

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
    const choice = new Choice(step, this.history, this.searches?.get(step));
    this.searches?.delete(step);
    choice.advance();
    this.position = this.path.push(choice);
    this.recordChoice();
    this.history = choice.history;
    return choice.item;
  }

  /** Notes a search that this run has called, in case its array becomes a step. */
  called(nested: Nested, answers: unknown[]): void {
    (this.searches ??= new Map()).set(answers, nested);
  }

  /** Ends this run with an answer. */
  addAnswer(answer: unknown): void {
    if (this.attempt) readThrough(answer);
    this.answers.push(answer);
    this.record?.routes.push({ answer, outline: outlineOf(answer), last: this.path.at(-1)?.turn });
  }

  /** Becomes the next branch to run, if there is one. */
  advance(): boolean {
    const { path, isMixed } = this;
    if (this.attempt?.isGivenUp) path.length = this.replayed;
    else if (!isMixed) this.moveOn();
    // A pinned branch gets objects that no single path builds.
    if (isMixed && this.record) this.record.runsInFull = true;
    const history = path[path.length - 1]?.history;
    this.recall = history && new Recall(isMixed ? pin(history) : history);
    this.history = this.attempt = this.searches = undefined;
    this.isMixed = false;
    this.position = 0;
    this.replayed = path.length;
    this.follow(path);
    return path.length > 0;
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
    this.history = this.recall.next(standIn ? new OneItem(standIn.answer) : step);
    this.isMixed = !this.history;
    return this.history ? answerOf(this.history.value) : SUSPEND;
  }
}
