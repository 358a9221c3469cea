// List's search runs the block from its start once for each branch. A run replays the choices in `path`,
// takes the first item of each later step, and ends with an answer or at an empty array. Then one of two
// things happens. Usually `moveToNextPath` drops the choices that are used up, and advances the last one left.
// But if the run was discarded, `prepareToRepeat` arranges to run it again without the optimisation that failed.
import { fieldOf } from '../../core/inspect.js';
import { NO_RESOLVER, running, SUSPEND } from '../../core/protocol.js';
import { AnswerSwapper, SingleItemStep } from '../../core/replay/answer-swapper.js';
import type { HistoryEntry } from '../../core/replay/continuation.js';
import { hasIdentity } from '../../core/replay/parts.js';
import { postpone } from '../../core/replay/postponed-step.js';
import { answerOf, withoutSwaps } from '../../core/replay/records.js';
import { fillProxiesIn } from './answers-proxy.js';
import type { CallingRun } from './answers-proxy.js';
import type { ListCall } from './call.js';
import { ListChoice } from './choice.js';
import { NestedSearch } from './nested-search.js';
import type { StepKind } from './nested-search.js';
import { PathResolver } from './path-resolver.js';

/** The current branch of a search. One object serves all the branches in turn. */
export class Branch extends PathResolver {
  readonly answers: unknown[] = [];
  /** A search replays only paths that it has taken itself. */
  readonly isPathForThisCall = true;
  private readonly path: ListChoice[] = [];
  /** How many choices of `path` this run started with. */
  private replayLength = 0;
  /** Set by `makeOnce` for the call of `answerNow` that follows it. */
  private nextKind: StepKind = 'plain';
  private swapper: AnswerSwapper | undefined = undefined;
  /** Set if `swapper` has found that this run would mix the objects of two runs. */
  private alias: 'in answer' | 'in once item' | undefined = undefined;
  /** The objects that this run has been given. */
  private history: HistoryEntry | undefined = undefined;
  /** The searches that this run has called and not yet taken as steps, by their arrays. */
  private searches: Map<unknown, NestedSearch> | undefined = undefined;

  /** A search inside another block records the path of each answer in `asNested`. */
  constructor(
    call: ListCall,
    caller: CallingRun | undefined,
    private readonly asNested?: NestedSearch,
  ) {
    super(call, caller);
  }

  get isReplaying(): boolean {
    return this.position < this.path.length;
  }

  /** Whether this run's outcome cannot be trusted. It then stops at its next step, and is repeated. */
  get isDiscarded(): boolean {
    return !!this.alias || !!this.proxyStatus?.isRunDiscarded;
  }

  answerNow(step: unknown): unknown {
    const kind = this.nextKind;
    this.nextKind = 'plain';
    if (this.isDiscarded) return SUSPEND;
    const recorded = this.path[this.position];
    if (recorded) return this.replayChoice(recorded, step);
    return Array.isArray(step) && step.length > 0 ? this.addChoice(kind, step) : SUSPEND;
  }

  makeOnce(make: () => unknown): unknown {
    const recorded = this.path[this.position];
    if (this.isDiscarded) return postpone(make);
    if (recorded) return this.skipOnce(recorded, make);
    // Only a caller's `SinglePathRun` ever calls `make` again. Without one, its searches need record no paths.
    if (!this.asNested) running.driver = NO_RESOLVER;
    try {
      const step = make();
      this.nextKind = 'once';
      return step;
    } catch (exception) {
      throw this.addChoice('thrown', [exception]);
    } finally {
      running.driver = this;
    }
  }

  /** The branch for a search that this run has just called. It records its paths if a replay can use them. */
  branchForNested(call: ListCall): Branch {
    const callNumber = this.calls - 1;
    const isOnPathAlready = this.nestedChoices?.[callNumber];
    if (isOnPathAlready || this.arrayReads.has(this, call)) return new Branch(call, this);
    const nested = new NestedSearch(call, callNumber);
    const branch = new Branch(call, this, nested);
    (this.searches ??= new Map()).set(branch.answers, nested);
    return branch;
  }

  /** Whether the proxies of this run may have caused `exception`. If so, the run is discarded. */
  discardsFor(exception: unknown): boolean {
    const { proxyStatus } = this;
    if (!proxyStatus) return false;
    // `structuredClone` refuses a Proxy without calling any trap, so only its exception shows the read.
    if (!proxyStatus.isRunDiscarded && fieldOf(exception, 'name') === 'DataCloneError') {
      proxyStatus.isRunDiscarded = true;
      for (const proxy of this.proxies ?? []) proxy?.noteRead();
    }
    return proxyStatus.isRunDiscarded;
  }

  /** Ends this run with an answer. */
  addAnswer(answer: unknown): void {
    if (this.proxyStatus) fillProxiesIn(answer);
    if (this.isDiscarded) return;
    this.answers.push(answer);
    this.asNested?.answers.push(answer);
    this.asNested?.lastChoices.push(this.path.at(-1)?.recorded);
  }

  /** Prepares to run the next branch, depth-first, and says whether there is one. */
  moveToNextPath(): boolean {
    const { path } = this;
    while (path.length > 0 && !path[path.length - 1]?.moveToNextItem()) path.pop();
    this.recordLastChoice();
    this.resetRun(true);
    return path.length > 0;
  }

  /** Prepares to run a discarded branch again. */
  prepareToRepeat(): void {
    const { proxyStatus } = this;
    if (proxyStatus?.isRunDiscarded) {
      // The repeat gets a real array in place of the proxy, and makes the choices after the replay anew.
      if (proxyStatus.hasExposedRecordedObjects) this.backUpBeforeNestedSearches();
      else this.path.length = this.replayLength;
      this.resetRun(true);
    } else {
      // The repeat gets recorded objects, so a caller that reran only its path might get another answer.
      // An alias in a `$.once` item is no reason, since that caller would make the item again.
      if (this.asNested && this.alias === 'in answer') this.asNested.runsInFull = true;
      this.resetRun(false);
    }
  }

  /** Forgets the run that has ended, so that the next one replays `path`. */
  private resetRun(maySwap: boolean): void {
    const { path } = this;
    if (this.proxyStatus) this.proxyStatus.isRunOver = true;
    const history = path[path.length - 1]?.history;
    this.swapper = history && new AnswerSwapper(maySwap ? history : withoutSwaps(history));
    this.history = this.proxyStatus = this.searches = this.alias = undefined;
    this.replayLength = path.length;
    this.startPath(path);
  }

  /**
   * Cuts `path` off before its first nested search, and drops the answers found since then. The discarded
   * run may have changed the objects that the nested search recorded, so it has to run afresh.
   */
  private backUpBeforeNestedSearches(): void {
    const first = this.path.findIndex(({ nested }) => nested);
    const kept = this.path.splice(first)[0]?.answersBefore ?? 0;
    this.answers.length = kept;
    this.asNested?.answers.splice(kept);
    this.asNested?.lastChoices.splice(kept);
  }

  /** Adds a new step to `path`, and gives its first item. */
  private addChoice(kind: StepKind, items: readonly unknown[]): unknown {
    const nested = this.searches?.get(items);
    this.searches?.delete(items);
    nested?.snapshotAnswers();
    const choice = new ListChoice(
      kind,
      items,
      this.history,
      nested,
      this.answers.length,
      this.calls,
    );
    choice.moveToNextItem();
    this.position = this.path.push(choice);
    this.recordLastChoice();
    this.history = choice.history;
    return choice.item;
  }

  private recordLastChoice(): void {
    if (this.asNested) this.path.at(-1)?.addToRecordedPath(this.path.at(-2)?.recorded);
  }

  /** Answers a step that is on `path`. An object from a plain step may be swapped, and the rest is not. */
  private replayChoice(choice: ListChoice, step: unknown): unknown {
    const { kind, item, nested } = choice;
    const proxy = kind === 'plain' && nested && this.matchProxy(step, nested);
    this.position += 1;
    if (!this.swapper || !hasIdentity(item)) return item;
    if (kind !== 'plain') {
      if (this.swapper.isSwappedIn(item, choice)) this.alias = 'in once item';
      return this.alias ? SUSPEND : item;
    }
    this.history = this.swapper.nextEntry(proxy ? new SingleItemStep(proxy.answer) : step);
    if (!this.history) this.alias = 'in answer';
    return this.history ? answerOf(this.history.value) : SUSPEND;
  }
}
