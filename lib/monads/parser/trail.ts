// What a parse has learned from its failures. Only the furthest ones are kept.

/** A failure in the grammar's own words. */
export interface Refusal {
  readonly message: string;
  readonly offset: number;
  /** Where the message points, if not at `offset`. */
  readonly shownAt: number;
  /** How far another failure has to get to replace it. */
  readonly rank: number;
  /** Once the parse has gone on another way: how many expectations there were at `offset` then. */
  readonly bypassedAt?: number;
}

/** The furthest failures of one run. */
export class Trail {
  furthest = 0;
  refusal: Refusal | undefined = undefined;
  /** What was expected at `furthest`. Failures are frequent, so the array is reused up to `count`. */
  private names: string[] = [];
  private count = 0;

  get expected(): string[] {
    return this.names.slice(0, this.count);
  }

  /** Notes a failure at `offset`, where `name` was expected. */
  expect(offset: number, name?: string): void {
    if (offset < this.furthest) return;
    if (offset > this.furthest) {
      this.furthest = offset;
      this.count = 0;
    }
    if (name !== undefined) this.names[this.count++] = name;
  }

  /** How many expectations there are at `offset`, as a mark for `rename`. */
  countAt(offset: number): number {
    return offset === this.furthest ? this.count : 0;
  }

  /** Replaces the expectations at `offset` that came after `mark` with `name`. */
  rename(offset: number, mark: number, name: string): void {
    if (offset === this.furthest) this.count = mark;
    this.expect(offset, name);
  }

  refuse(refusal: Refusal): void {
    if (refusal.rank >= (this.refusal?.rank ?? 0)) this.refusal = refusal;
  }

  /** Notes that the parse goes on from `start`, although what began there has failed. */
  bypass(start: number): void {
    const { refusal } = this;
    if (!refusal || refusal.offset <= start || refusal.bypassedAt !== undefined) return;
    this.refusal = { ...refusal, bypassedAt: this.countAt(refusal.offset) };
  }

  /** The refusal, unless another way has got further or has accepted the same text. */
  get verdict(): Refusal | undefined {
    const { refusal } = this;
    if (!refusal || refusal.rank < this.furthest) return undefined;
    return this.countAt(refusal.offset) > (refusal.bypassedAt ?? Infinity) ? undefined : refusal;
  }

  /** A trail that can be put back in place of this one. */
  copy(): Trail {
    return Object.assign(new Trail(), this, { names: this.expected });
  }
}
