// A block that reads a nested block's array gains nothing from an `AnswersProxy`, and it costs a discarded
// run to find that out:
//
//   const largest = doFn(List, function* (n) {
//     if (n === 0) return 0;
//     const all = largest(n - 1);
//     if ((yield* $(all)) < Math.max(...all)) yield* $([]);
//     return n + (yield* $([0, 1]));
//   });
//
// If each call of `largest` had to find it out again, the discarded runs would multiply with each level.
// So all the searches inside one outermost search share one `ArrayReads`.
import type { ListCall } from './call.js';

/** A run of a block, inside `depth` other List blocks. */
interface ReadingRun {
  readonly call: ListCall;
  readonly depth: number;
}

/** `reader` and `nested` are source texts, because `do_` is given a new function on each call. */
interface ArrayRead {
  readonly reader: string;
  readonly nested: string;
  depth: number | 'every';
}

/**
 * Which blocks have read the array of which others. A read counts for the depth at which it happened,
 * since a recursion may read only at its top or at its end. Reads at two depths count for every depth.
 */
export class ArrayReads {
  private readonly reads: ArrayRead[] = [];

  add({ call, depth }: ReadingRun, nested: ListCall): void {
    const read = this.find(call, nested);
    if (!read) this.reads.push({ reader: String(call.body), nested: String(nested.body), depth });
    else if (read.depth !== depth) read.depth = 'every';
  }

  has({ call, depth }: ReadingRun, nested: ListCall): boolean {
    const read = this.find(call, nested);
    return read?.depth === depth || read?.depth === 'every';
  }

  private find(reader: ListCall, nested: ListCall): ArrayRead | undefined {
    if (this.reads.length === 0) return undefined;
    const [outer, inner] = [String(reader.body), String(nested.body)];
    return this.reads.find((read) => read.reader === outer && read.nested === inner);
  }
}
