/** A place in the text. `offset` is an index of the string; lines and columns count from 1. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  /** Counts code points, so a character outside the BMP is one column. */
  readonly column: number;
}

/** How many of the sorted `offsets` are at most `offset`. */
function countUpTo(offsets: readonly number[], offset: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

const [LF, CR, BYTE_ORDER_MARK] = [0x0a, 0x0d, 0xfeff];

/** Finds positions in logarithmic time. It reads the text once, and only as far as it is asked. */
export class Locator {
  private readonly lineStarts = [0];
  /** The offset after each code unit that is no column: a surrogate pair's second half, or a leading BOM. */
  private readonly uncounted: number[] = [];
  private read = 0;

  constructor(private readonly text: string) {}

  positionAt(offset: number): Position {
    const { lineStarts, uncounted } = this;
    this.readTo(offset);
    const line = countUpTo(lineStarts, offset);
    const start = lineStarts[line - 1] ?? 0;
    const skipped = countUpTo(uncounted, offset) - countUpTo(uncounted, start);
    return { offset, line, column: offset - start - skipped + 1 };
  }

  private readTo(offset: number): void {
    const { text } = this;
    for (let at = this.read; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF))
        this.lineStarts.push(at + 1);
      else if (code < 0xdc00) continue;
      else if (at === 0 ? code === BYTE_ORDER_MARK : (text.codePointAt(at - 1) ?? 0) > 0xffff)
        this.uncounted.push(at + 1);
    }
    this.read = Math.max(this.read, offset);
  }
}
