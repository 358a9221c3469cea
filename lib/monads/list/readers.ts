// A block that reads a nested array gains nothing from a stand-in, and finds that out by giving up a run.
// If each level of a recursion had to find it out again, the wasted runs would multiply. So all the
// searches inside one outermost search share what they have found.
import type { Call } from './call.js';

/** A run of a block, inside `depth` other List blocks. */
interface Reader {
  readonly call: Call;
  readonly depth: number;
}

/** Blocks are known by their source text, because `do_` is given a new function on each call. */
interface Read {
  readonly reader: string;
  readonly nested: string;
  depth: number | 'every';
}

/**
 * Which blocks have read the array of which others. A read counts for the depth at which it happened,
 * since a recursion may read only at its top or at its end. Reads at two depths count for every depth.
 */
export class Readers {
  private readonly reads: Read[] = [];

  add({ call, depth }: Reader, nested: Call): void {
    const read = this.find(call, nested);
    if (!read) this.reads.push({ reader: String(call.body), nested: String(nested.body), depth });
    else if (read.depth !== depth) read.depth = 'every';
  }

  has({ call, depth }: Reader, nested: Call): boolean {
    const read = this.find(call, nested);
    return read?.depth === depth || read?.depth === 'every';
  }

  private find(reader: Call, nested: Call): Read | undefined {
    if (this.reads.length === 0) return undefined;
    const [outer, inner] = [String(reader.body), String(nested.body)];
    return this.reads.find((read) => read.reader === outer && read.nested === inner);
  }
}
