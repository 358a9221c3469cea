import { monadOf } from '../../core/inspect.js';
import { SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { MOST_NESTING, Nesting } from './nesting.js';
import { Locator } from './position.js';
import type { Position } from './position.js';
import { FailureLog } from './failure-log.js';
import type { CustomFailure } from './failure-log.js';

/** What a parser gives when it fails. It is `SUSPEND`, so a block suspends when `answerNow` gives it. */
export const FAILED = SUSPEND;

// V8 compares with a module's private constant in one instruction, but with an exported one by a call.
const LOCAL_FAILED = FAILED;

/** Whether a parser has given `FAILED`. */
export const failed = (value: unknown): boolean => value === LOCAL_FAILED;

/** Moves the cursor on and gives a value, or gives `FAILED` and leaves the cursor anywhere. */
export type Parse = (cursor: Cursor) => unknown;

/** Whether `value` is a parser, from this copy of the package or another. */
export const isParser = (value: unknown): value is { readonly parse: Parse } =>
  monadOf(value) === 'Parser';

/**
 * The state of one run. Every parser of the run works on the same cursor, even one from another copy of
 * the package, so the names of its members are frozen.
 */
export class Cursor implements StepResolver {
  offset = 0;
  /** The failures that got furthest. */
  trail = new FailureLog();
  readonly nesting = new Nesting();
  /** Set when a block's step has run and failed, so that `finishSuspended` does not run it again. */
  stepFailed = false;
  /** Set by a failure that nothing backtracks from: one under `commit`, or too deep a nesting. */
  isFinal = false;
  /** The custom failure that parsers are now returning from. `backtrack` moves it into `trail`. */
  refusal: CustomFailure | undefined = undefined;
  /** The log from before a `peek` that has just failed. `backtrack` puts it back as `trail`. */
  beforeLook: FailureLog | undefined = undefined;
  /** The `MemoEntry` of each `memo` parser at each offset where it has run. */
  memos: Map<Parse, Map<number, unknown>> | undefined = undefined;
  /** The stretch of text that the last `token` skipped. */
  private skipStart = 0;
  private skipEnd = 0;
  private locator: Locator | undefined = undefined;

  constructor(readonly text: string) {}

  /** Whether the parse has gone too deep. */
  get tooDeep(): boolean {
    return this.nesting.deepest > MOST_NESTING;
  }

  /** `offset`, less what a `token` has just skipped. So `spanned(token(text('a')))` spans no spaces. */
  get contentEnd(): number {
    return this.offset === this.skipEnd ? this.skipStart : this.offset;
  }

  /** Moves to `offset`, and counts the text from `contentEnd` up to there as skipped. */
  moveTo(offset: number, contentEnd: number): void {
    this.offset = this.skipEnd = offset;
    this.skipStart = contentEnd;
  }

  /** Fails here, where `name` was expected. */
  expect(name = ''): unknown {
    this.trail.add(this.offset, name);
    return FAILED;
  }

  /** Fails here with a custom `message`, which the error shows at the offset `shownAt`. */
  refuse(message: string, shownAt: number): unknown {
    this.refusal = { message, offset: this.offset, shownAt };
    return FAILED;
  }

  /**
   * Goes back to where a failed parser began. The arguments are the cursor's `offset`, `contentEnd` and
   * `trail.mark` from then. It gives `false` if the failure is final, and the caller must then fail too.
   */
  backtrack(offset: number, contentEnd: number, mark: number): boolean {
    if (this.isFinal) return false;
    this.moveTo(offset, contentEnd);
    if (this.beforeLook) this.trail = this.beforeLook;
    else if (this.refusal) this.trail.file(this.refusal, offset, mark);
    else return true;
    this.beforeLook = this.refusal = undefined;
    return true;
  }

  /** `backtrack` for a caller that succeeds without the failed parser, as `optional` and `many` do. */
  goOnFrom(offset: number, contentEnd: number, mark: number): boolean {
    if (!this.backtrack(offset, contentEnd, mark)) return false;
    this.trail.bypass(offset, mark);
    return true;
  }

  /** Opens a level of nesting, and says whether it is allowed. Either way, the caller lowers `nesting.depth`. */
  descend(): boolean {
    if (this.nesting.open(this.offset)) return true;
    this.isFinal = true;
    return false;
  }

  positionAt(offset: number): Position {
    return (this.locator ??= new Locator(this.text)).positionAt(offset);
  }

  /** Runs a block's step at once, so that the block suspends only to fail. */
  answerNow(step: unknown): unknown {
    if (!isParser(step)) return SUSPEND;
    const value = step.parse(this);
    this.stepFailed = failed(value);
    return value;
  }
}
