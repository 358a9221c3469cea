import { monadOf } from '../../core/inspect.js';
import { SUSPEND } from '../../core/step.js';
import type { Oracle } from '../../core/step.js';
import { locator } from './position.js';
import type { Position } from './position.js';
import { Trail } from './trail.js';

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

/** How many blocks, `flatMap`s and `defer`s may be open at once. */
export const MOST_NESTING = 2000;

/** The state of one run. Every parser of the run works on the same cursor. */
export class Cursor implements Oracle {
  offset = 0;
  trail = new Trail();
  /** Where a choice last went on to another alternative. */
  retriedAt = -1;
  /** Set when a block suspends because its step has run and failed. */
  stepFailed = false;
  depth = 0;
  deepest = 0;
  /** Where the parse was when it got deepest, and how many levels had opened at that same place. */
  deepestAt = 0;
  levelsInPlace = 0;
  private locate: ((offset: number) => Position) | undefined = undefined;

  constructor(readonly text: string) {}

  /** Whether the parse has gone too deep. Nothing backtracks from that. */
  get tooDeep(): boolean {
    return this.deepest > MOST_NESTING;
  }

  /** Fails here, where `name` was expected. */
  expect(name?: string): unknown {
    this.trail.expect(this.offset, name);
    return FAILED;
  }

  /** Goes back to `offset` after a failure, and says whether the parse may go on. */
  backtrack(offset: number): boolean {
    this.offset = offset;
    return !this.tooDeep;
  }

  /** The same, where the failure is not an error and the parse goes on without what failed. */
  goOnFrom(offset: number): boolean {
    this.trail.bypass(offset);
    return this.backtrack(offset);
  }

  /** Opens a level of nesting, and says whether there is room for it. The caller lowers `depth`. */
  descend(): boolean {
    this.depth += 1;
    if (this.depth > this.deepest) {
      this.deepest = this.depth;
      this.levelsInPlace = this.offset === this.deepestAt ? this.levelsInPlace + 1 : 0;
      this.deepestAt = this.offset;
    }
    return this.depth <= MOST_NESTING;
  }

  positionAt(offset: number): Position {
    return (this.locate ??= locator(this.text))(offset);
  }

  /** Runs a block's step at once, so that the block suspends only to fail. */
  answerNow(step: unknown): unknown {
    if (!isParser(step)) return SUSPEND;
    const value = step.parse(this);
    this.stepFailed = failed(value);
    return value;
  }
}
