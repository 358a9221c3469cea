// Runs a block along one known path, and the nested blocks on that path likewise. `nested-search.ts`
// says why.
import { checkIterator, sharedMethods } from '../../core/block.js';
import type { Methods, Yielded } from '../../core/block.js';
import { closeStoppingAtSteps } from '../../core/closing.js';
import { NO_RESOLVER, running, SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { postpone, PostponedStep, ReplayableBlock } from '../../core/replay/postponed-step.js';
import { differs } from '../../core/replay/snapshot.js';
import { AnswersProxy, ProxyStatus } from './answers-proxy.js';
import type { CallingRun, SearchInFull } from './answers-proxy.js';
import { ArrayReads } from './array-reads.js';
import { isIdenticalCall } from './call.js';
import type { ListCall } from './call.js';
import type { ChosenItem, NestedSearch, RecordedChoice } from './nested-search.js';

/** Answers the steps of a run that follows a path: a `Branch` of a search, or a `SinglePathRun`. */
export abstract class PathResolver implements StepResolver, CallingRun {
  /** How many List blocks are around this one. */
  readonly depth: number;
  readonly arrayReads: ArrayReads;
  /** How many nested blocks this run has called. */
  protected calls = 0;
  /** How many choices of its path this run has passed. */
  protected position = 0;
  /** Made when the run gets its first proxy. */
  proxyStatus: ProxyStatus | undefined = undefined;
  /** What the path takes from nested blocks, and their proxies. Both are indexed by `callNumber`. */
  protected nestedChoices: ChosenItem[] | undefined = undefined;
  protected proxies: (AnswersProxy | undefined)[] | undefined = undefined;

  constructor(
    readonly call: ListCall,
    caller: CallingRun | undefined,
  ) {
    this.depth = caller ? caller.depth + 1 : 0;
    this.arrayReads = caller?.arrayReads ?? new ArrayReads();
  }

  abstract readonly isPathForThisCall: boolean;

  abstract answerNow(step: unknown): unknown;

  abstract makeOnce(make: () => unknown): unknown;

  /** A step through `$` calls `answerNow` itself. This does so for each bare `yield`, until it gets `SUSPEND`. */
  answerBareYields(iterator: unknown, methods: Methods, first: Yielded): Yielded {
    let yielded = first;
    while (!yielded.done) {
      const answer = this.answerNow(yielded.value);
      if (answer === SUSPEND) break;
      yielded = methods.next.call(iterator, answer);
    }
    return yielded;
  }

  /** Counts a call of a nested block. If one path of it is enough, runs that and gives a proxy. */
  proxyForCall(call: ListCall, searchInFull: SearchInFull): unknown[] | undefined {
    const callNumber = this.calls++;
    const { nested, index = 0 } = this.nestedChoices?.[callNumber] ?? {};
    const snapshot = nested?.snapshots[index];
    if (!nested || !snapshot || nested.runsInFull || this.arrayReads.has(this, call)) return;

    const proxyStatus = (this.proxyStatus ??= new ProxyStatus());
    const proxy = new AnswersProxy(this, call, nested, index, proxyStatus, searchInFull);
    const singlePath = new SinglePathRun(
      proxy,
      nested.choicesTo(index),
      isIdenticalCall(nested.call, call),
    );
    const proxies = (this.proxies ??= []);
    proxies[callNumber] = proxy;
    const yielded = singlePath.run();
    // An impure block, such as one that shuffles, may leave the path or end with another answer.
    if (!yielded.done || !singlePath.isAtEnd || differs(snapshot, yielded.value)) {
      nested.runsInFull = true;
      return (proxies[callNumber] = undefined);
    }
    proxy.answer = yielded.value;
    return proxy.array;
  }

  /** Passes a `$.once` step that is on the path, without calling `make`. `answerNow` then gives its item. */
  protected skipOnce({ kind, item, callsSoFar }: ChosenItem, make: () => unknown): PostponedStep {
    this.calls = callsSoFar;
    if (kind !== 'thrown') return postpone(make);
    this.position += 1;
    throw item;
  }

  /** Gets ready for a run along `path`. */
  protected startPath(path: readonly ChosenItem[]): void {
    this.calls = this.position = 0;
    this.nestedChoices = this.proxies = undefined;
    for (const choice of path)
      if (choice.nested) (this.nestedChoices ??= [])[choice.nested.callNumber] = choice;
  }

  /** The proxy for `nested`, if `step` is its array. If not, `nested` runs in full from now on. */
  protected matchProxy(step: unknown, nested: NestedSearch): AnswersProxy | undefined {
    const proxy = this.proxies?.[nested.callNumber];
    if (proxy && proxy.array === step) {
      proxy.isUsedAsStep = true;
      return proxy;
    }
    // A cache may have left a call out or added one, so that `callNumber` has led to another call.
    nested.runsInFull = true;
    if (proxy) proxy.proxyStatus.isRunDiscarded = true;
    return undefined;
  }
}

/** Runs a nested block along one recorded path. It takes each item from the rebuilt step, by its index. */
class SinglePathRun extends PathResolver {
  constructor(
    private readonly proxy: AnswersProxy,
    private readonly path: readonly RecordedChoice[],
    /**
     * Whether the block has so far been given only what it had when `path` was recorded. Once it has a
     * rebuilt object, the recorded item of a `$.once` could hold the old one, so it calls the function again.
     */
    private hasRecordedInputs: boolean,
  ) {
    super(proxy.call, proxy.caller);
    this.proxyStatus = proxy.proxyStatus;
    this.startPath(path);
  }

  get isPathForThisCall(): boolean {
    return this.proxy.isRecordedCall;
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
      const yielded = this.answerBareYields(
        iterator,
        methods,
        methods.next.call(iterator, undefined),
      );
      if (!yielded.done) closeStoppingAtSteps(new ReplayableBlock(body, iterator, methods));
      return yielded;
    } finally {
      running.driver = outer;
    }
  }

  get isAtEnd(): boolean {
    return this.position === this.path.length;
  }

  answerNow(step: unknown): unknown {
    const choice = this.path[this.position];
    if (!choice) return SUSPEND;
    const item = step instanceof PostponedStep ? choice.item : this.rebuiltItem(choice, step);
    if (item !== SUSPEND) this.position += 1;
    this.hasRecordedInputs &&= Object.is(item, choice.item);
    return item;
  }

  makeOnce(make: () => unknown): unknown {
    const choice = this.path[this.position];
    if (choice && this.hasRecordedInputs) return this.skipOnce(choice, make);
    try {
      return make();
    } catch (exception) {
      if (choice?.kind === 'thrown') this.position += 1;
      throw exception;
    }
  }

  private rebuiltItem(choice: RecordedChoice, step: unknown): unknown {
    const proxy = choice.nested && this.matchProxy(step, choice.nested);
    return proxy ? proxy.answer : itemAt(choice, step);
  }
}

/** The item at a choice's index in `step`, or `SUSPEND` if it is missing or differs from the recorded one. */
function itemAt(
  { index, item, snapshot = { value: item } }: RecordedChoice,
  step: unknown,
): unknown {
  const isThere = Array.isArray(step) && index < step.length && !differs(snapshot, step[index]);
  return isThere ? step[index] : SUSPEND;
}
