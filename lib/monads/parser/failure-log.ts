// The failures that got furthest into the text, in the order they came. A parse's error is made of them,
// because the failure that came last is seldom the one that helps:
//
//   choice(all(Parser, [text('a'), text('b')]), text('c')).run('ax');
//
// This says `1:2: expected "b"`, though the last failure was that of `text('c')` at 1:1.
//
// Parsers from other copies of the package write to the same log, and `absorb` reads their logs. So the
// members of `FailureLog`, the fields of its entries and the strings of `role` are all frozen.

/** A failure with a message of its own, as from `Parser.fail(message)`. Frozen names call it a refusal. */
export interface CustomFailure {
  readonly message: string;
  /** Where the cursor was, which decides whether this failure got furthest. */
  readonly offset: number;
  /** The offset that the message shows. `fail(message, at)` makes it differ from `offset`. */
  readonly shownAt: number;
}

/** A custom failure that the parse has backtracked from, and that now competes with the others. */
interface LoggedCustomFailure extends CustomFailure {
  /**
   * How it ranks among the failures at the same offset. Take
   *
   *   const byte = regex(/\d+/).flatMap((n) => (Number(n) < 256 ? Parser.pure(n) : fail('too big')));
   *
   * - 'last resort': its alternative had taken no input. It beats all others, so
   *   `choice(text('y'), fail('say y'))` says "say y".
   * - 'alternative': its alternative had taken input. It wins if it came first, so
   *   `choice(byte, text('x'))` says "too big" for 300.
   * - 'bypassed': the parse has since gone on another way. It loses to all others, so
   *   `all(Parser, [choice(byte, regex(/\d+/)), text(';')])` says that it expected ";" after 300.
   */
  readonly role: 'alternative' | 'last resort' | 'bypassed';
  /** The names that its alternative expected. The error lists them if this message does not win. */
  readonly covers: readonly string[];
}

/** The name or names of what was expected, `''` for a failure without a name, or a custom failure. */
type LogEntry = string | readonly string[] | LoggedCustomFailure;

const isCustom = (failure: LogEntry): failure is LoggedCustomFailure =>
  typeof failure !== 'string' && 'role' in failure;
const hasRole = (failure: LogEntry, role: LoggedCustomFailure['role']): boolean =>
  isCustom(failure) && failure.role === role;

const namesIn = (failures: LogEntry[]): string[] => [
  ...new Set(failures.flatMap((failure) => (isCustom(failure) ? failure.covers : failure || []))),
];

const lastResortIn = (failures: LogEntry[]): LogEntry | undefined =>
  [...failures].reverse().find((failure) => hasRole(failure, 'last resort'));

/** Picks the winner among failures at one offset, as `role` describes, and gives it if it is custom. */
function winningCustomFailure(failures: LogEntry[]): LoggedCustomFailure | undefined {
  const named = failures.filter(Boolean);
  const winner =
    lastResortIn(named) ?? named.find((failure) => !hasRole(failure, 'bypassed')) ?? named[0];
  return winner && isCustom(winner) ? winner : undefined;
}

/** The furthest failures of one run. */
export class FailureLog {
  /** The offset of every failure in the log. */
  furthest = 0;
  /** Only the first `count` are current. Failures are frequent, so `add` reuses the array. */
  private failures: LogEntry[] = [];
  private count = 0;
  /** How many failures have dropped out because a later one got further. */
  private dropped = 0;

  /** The number of the next failure. A parser saves it at its start, to find its own failures later. */
  get mark(): number {
    return this.dropped + this.count;
  }

  /** The names of all that was expected at `furthest`, without repeats. */
  get expected(): string[] {
    return namesIn(this.since(0));
  }

  /** The custom failure whose message the error shows in place of `expected`, if one wins. */
  get verdict(): CustomFailure | undefined {
    return winningCustomFailure(this.since(0));
  }

  /** Logs a failure at `offset`, unless another got further. It drops those that got less far. */
  add(offset: number, failure: LogEntry): void {
    if (offset < this.furthest) return;
    if (offset > this.furthest) {
      this.furthest = offset;
      this.dropped += this.count;
      this.count = 0;
    }
    this.failures[this.count++] = failure;
  }

  /**
   * Logs the custom failure of an alternative that began at `start` and `mark`. If the alternative took
   * input, this replaces its other failures at or beyond the same offset, so that they cannot hide it.
   */
  file(refusal: CustomFailure, start: number, mark: number): void {
    const { offset } = refusal;
    if (offset === start) return this.add(start, { ...refusal, role: 'last resort', covers: [] });
    const own = this.furthest < offset ? [] : this.since(mark);
    this.count -= own.length;
    const entry: LoggedCustomFailure = { ...refusal, role: 'alternative', covers: namesIn(own) };
    this.add(own.length > 0 ? this.furthest : offset, entry);
  }

  /** The parse goes on from `start`, so a custom failure beyond it since `mark` becomes 'bypassed'. */
  bypass(start: number, mark: number): void {
    if (this.furthest <= start || this.mark === mark) return;
    const own = this.since(mark);
    if (!own.some(isCustom)) return;
    const [winner, covers] = [winningCustomFailure(own), namesIn(own)];
    this.count -= own.length;
    this.add(this.furthest, winner ? { ...winner, role: 'bypassed', covers } : covers);
  }

  /** Replaces the names that were expected since `mark` by `name`, unless they lie beyond `offset`. */
  rename(offset: number, mark: number, name: string): void {
    if (this.furthest > offset) return;
    const { failures, count } = this;
    for (let index = this.indexOf(mark); index < count; index++) {
      const failure = failures[index];
      if (failure && !isCustom(failure)) failures[index] = name;
    }
  }

  /** Adds the failures of a parser that ran with a log of its own. */
  absorb(inner: FailureLog): void {
    // Without the `Set`, the entries would double with each level of nested `memo`s.
    for (const failure of new Set(inner.since(0))) this.add(inner.furthest, failure);
    // The latest last resort wins, and the `Set` has kept only its earliest place in the order.
    const lastResort = lastResortIn(inner.since(0));
    if (lastResort) this.add(inner.furthest, lastResort);
  }

  /** A copy in which saved marks stay valid, so that it can later replace this log. */
  copy(): FailureLog {
    return Object.assign(new FailureLog(), this, { failures: this.since(0) });
  }

  private indexOf(mark: number): number {
    return Math.max(0, mark - this.dropped);
  }

  private since(mark: number): LogEntry[] {
    return this.failures.slice(this.indexOf(mark), this.count);
  }
}
