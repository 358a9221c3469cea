// What a parse has learned from its failures: a list of those that got furthest, in the order they came.

/** A failure in the grammar's own words. */
export interface Refusal {
  readonly message: string;
  readonly offset: number;
  /** Where the message points, if not at `offset`. */
  readonly shownAt: number;
}

/** A refusal that the parse has backtracked from. */
interface Filed extends Refusal {
  /** A last resort was a whole alternative. One is bypassed once the parse has gone on without it. */
  readonly role: 'alternative' | 'last resort' | 'bypassed';
  /** What its alternative expected, which shows only if its words do not. */
  readonly covers: readonly string[];
}

/** The name or names of what was expected, `''` if it has none, or a refusal. */
type Failure = string | readonly string[] | Filed;

const isFiled = (failure: Failure): failure is Filed =>
  typeof failure !== 'string' && 'role' in failure;
const hasRole = (failure: Failure, role: Filed['role']): boolean =>
  isFiled(failure) && failure.role === role;

const namesIn = (failures: Failure[]): string[] => [
  ...new Set(failures.flatMap((failure) => (isFiled(failure) ? failure.covers : failure || []))),
];

const lastResortIn = (failures: Failure[]): Failure | undefined =>
  [...failures].reverse().find((failure) => hasRole(failure, 'last resort'));

/** The refusal that wins a tie, which goes to a last resort, then to the earliest way that was not bypassed. */
function verdictOf(failures: Failure[]): Filed | undefined {
  const named = failures.filter(Boolean);
  const winner =
    lastResortIn(named) ?? named.find((failure) => !hasRole(failure, 'bypassed')) ?? named[0];
  return winner && isFiled(winner) ? winner : undefined;
}

/** The furthest failures of one run. */
export class Trail {
  furthest = 0;
  /** Failures are frequent, so the array is reused up to `count`. */
  private failures: Failure[] = [];
  private count = 0;
  /** How many failures have dropped out because a later one got further. */
  private dropped = 0;

  /** Tells the failures so far from those to come. */
  get mark(): number {
    return this.dropped + this.count;
  }

  get expected(): string[] {
    return namesIn(this.since(0));
  }

  /** The words for the message, if a refusal has won. */
  get verdict(): Refusal | undefined {
    return verdictOf(this.since(0));
  }

  /** Notes a failure at `offset`. */
  add(offset: number, failure: Failure): void {
    if (offset < this.furthest) return;
    if (offset > this.furthest) {
      this.furthest = offset;
      this.dropped += this.count;
      this.count = 0;
    }
    this.failures[this.count++] = failure;
  }

  /** Notes the refusal of an alternative that began at `start`. It stands for all that failed since `mark`. */
  file(refusal: Refusal, start: number, mark: number): void {
    const { offset } = refusal;
    if (offset === start) return this.add(start, { ...refusal, role: 'last resort', covers: [] });
    const own = this.furthest < offset ? [] : this.since(mark);
    this.count -= own.length;
    const filed: Filed = { ...refusal, role: 'alternative', covers: namesIn(own) };
    this.add(own.length > 0 ? this.furthest : offset, filed);
  }

  /** Notes that the parse goes on from `start`, without what has failed further on since `mark`. */
  bypass(start: number, mark: number): void {
    if (this.furthest <= start || this.mark === mark) return;
    const own = this.since(mark);
    if (!own.some(isFiled)) return;
    const [verdict, covers] = [verdictOf(own), namesIn(own)];
    this.count -= own.length;
    this.add(this.furthest, verdict ? { ...verdict, role: 'bypassed', covers } : covers);
  }

  /** Gives `name` to what was expected since `mark`, unless that is further on than `offset`. */
  rename(offset: number, mark: number, name: string): void {
    if (this.furthest > offset) return;
    const { failures, count } = this;
    for (let index = this.indexOf(mark); index < count; index++) {
      const failure = failures[index];
      if (failure && !isFiled(failure)) failures[index] = name;
    }
  }

  /** Adds the failures of a parser that ran on a trail of its own. */
  absorb(inner: Trail): void {
    // Repeats would double with each level of nesting.
    for (const failure of new Set(inner.since(0))) this.add(inner.furthest, failure);
    const lastResort = lastResortIn(inner.since(0));
    if (lastResort) this.add(inner.furthest, lastResort);
  }

  /** A trail that can be put back in place of this one. */
  copy(): Trail {
    return Object.assign(new Trail(), this, { failures: this.since(0) });
  }

  private indexOf(mark: number): number {
    return Math.max(0, mark - this.dropped);
  }

  private since(mark: number): Failure[] {
    return this.failures.slice(this.indexOf(mark), this.count);
  }
}
