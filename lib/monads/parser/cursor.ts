import { monadOf } from '../../core/inspect.js';
import { SUSPEND } from '../../core/protocol.js';
import type { StepResolver } from '../../core/protocol.js';
import { MOST_NESTING, Nesting } from './nesting.js';
import { Locator } from './position.js';
import type { Position } from './position.js';
import { Trail } from './trail.js';
import type { Refusal } from './trail.js';

/** What a parser gives when it fails. To a block it says "suspend", which is all that it takes. */
export const FAILED = SUSPEND;

// V8 compares with a private constant in one instruction, and with an imported one by a call.
const MARK = FAILED;

/** Whether a parser has given `FAILED`. */
export const failed = (value: unknown): boolean => value === MARK;

/** Moves the cursor on and gives a value, or gives `FAILED` and leaves the cursor anywhere. */
export type Parse = (cursor: Cursor) => unknown;

/** Whether `value` is a parser, from this copy of the package or another. */
export const isParser = (value: unknown): value is { readonly parse: Parse } =>
  monadOf(value) === 'Parser';

/** The state of one run. Every parser of the run works on the same cursor. */
export class Cursor implements StepResolver {
  offset = 0;
  trail = new Trail();
  readonly nesting = new Nesting();
  /** Set when a block suspends because its step has run and failed. */
  stepFailed = false;
  /** Set by a failure that nothing backtracks from: one under `commit`, or too deep a nesting. */
  isFinal = false;
  /** The words of the failure that is on its way out. They go on the trail if the parse goes on. */
  refusal: Refusal | undefined = undefined;
  /** The trail from before a look ahead that has just failed, to go back to if the parse goes on. */
  beforeLook: Trail | undefined = undefined;
  /** What each `memo` parser has read. */
  memos: Map<Parse, Map<number, unknown>> | undefined = undefined;
  /** What the last `token` skipped. */
  private skipStart = 0;
  private skipEnd = 0;
  private locator: Locator | undefined = undefined;

  constructor(readonly text: string) {}

  /** Whether the parse has gone too deep. */
  get tooDeep(): boolean {
    return this.nesting.deepest > MOST_NESTING;
  }

  /** The end of what has been read, without what a last `token` skipped. */
  get contentEnd(): number {
    return this.offset === this.skipEnd ? this.skipStart : this.offset;
  }

  /** Moves to `offset`, where the content ends at `contentEnd`. */
  moveTo(offset: number, contentEnd: number): void {
    this.offset = this.skipEnd = offset;
    this.skipStart = contentEnd;
  }

  /** Fails here, where `name` was expected. */
  expect(name = ''): unknown {
    this.trail.add(this.offset, name);
    return FAILED;
  }

  /** Fails here in the grammar's own words, which point at `shownAt`. */
  refuse(message: string, shownAt: number): unknown {
    this.refusal = { message, offset: this.offset, shownAt };
    return FAILED;
  }

  /** Goes back after the failure of what began at `offset` and `mark`, and says whether the parse may go on. */
  backtrack(offset: number, contentEnd: number, mark: number): boolean {
    if (this.isFinal) return false;
    this.moveTo(offset, contentEnd);
    if (this.beforeLook) this.trail = this.beforeLook;
    else if (this.refusal) this.trail.file(this.refusal, offset, mark);
    else return true;
    this.beforeLook = this.refusal = undefined;
    return true;
  }

  /** The same, where the failure is not an error and the parse goes on without what failed. */
  goOnFrom(offset: number, contentEnd: number, mark: number): boolean {
    if (!this.backtrack(offset, contentEnd, mark)) return false;
    this.trail.bypass(offset, mark);
    return true;
  }

  /** Opens a level of nesting, and says whether there is room for it. The caller lowers the depth. */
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
