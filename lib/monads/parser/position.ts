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

const endsOf = (pattern: RegExp, text: string): number[] =>
  Array.from(text.matchAll(pattern), (match) => match.index + match[0].length);

/** Reads `text` once, and gives a function that finds any position in logarithmic time. */
export function locator(text: string): (offset: number) => Position {
  const lineStarts = [0, ...endsOf(/\r\n?|\n/g, text)];
  const pairEnds = endsOf(/[\ud800-\udbff][\udc00-\udfff]/g, text);
  return (offset) => {
    const line = countUpTo(lineStarts, offset);
    const start = lineStarts[line - 1] ?? 0;
    const pairs = countUpTo(pairEnds, offset) - countUpTo(pairEnds, start);
    return { offset, line, column: offset - start - pairs + 1 };
  };
}
