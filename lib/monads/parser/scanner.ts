/** Gives where a pattern's match at `offset` ends, or -1 if it has none there. */
export type Scanner = (text: string, offset: number) => number;

/** Drops each `^` that opens the pattern or one of its alternatives, where it means "here". */
function withoutAnchors(source: string): string {
  // For each open group, whether it starts where the match does. A lookaround never counts.
  const groups = [true];
  let atStart = true;
  return source.replace(/\\.|\[(?:\\.|[^\\\]])*\]|\(\?(?:<?[=!]|:|<\w+>)|./gs, (token) => {
    if (token === '^' && atStart) return '';
    if (token.startsWith('(')) groups.push(atStart && !/[=!]$/.test(token));
    if (token === ')') groups.pop();
    atStart = (token === '|' || token.startsWith('(')) && groups.at(-1) === true;
    return token;
  });
}

/** One character class, repeated: the form of most patterns for whitespace, digits and words. */
const RUN = /^(?:\\[dsw]|\[(?:\\[^q]|[^\\[\]])+\])[*+]$/;

const ASCII = 128;

const UNKNOWN = 0;
const INSIDE = 1;
const OUTSIDE = 2;

/** Scans a run of ASCII by a table that it fills as it goes, since entering the engine costs more. */
function runScanner(scan: Scanner, mayBeEmpty: boolean): Scanner {
  let table: Uint8Array | undefined;
  let isUsed = false;
  return (text, offset) => {
    if (!table) {
      // A block may make a parser for one use, which would not repay a table.
      if (isUsed) table = new Uint8Array(ASCII);
      isUsed = true;
      return scan(text, offset);
    }
    let end = offset;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code >= ASCII) return scan(text, offset);
      if (table[code] === UNKNOWN) table[code] = scan(text.charAt(end), 0) === 1 ? INSIDE : OUTSIDE;
      if (table[code] === OUTSIDE) break;
    }
    return mayBeEmpty || end > offset ? end : -1;
  };
}

/** The scanner of `pattern`. It works on a sticky copy, so the caller's `lastIndex` never changes. */
export function scannerOf(pattern: RegExp): Scanner {
  const source = pattern.multiline ? pattern.source : withoutAnchors(pattern.source);
  const sticky = new RegExp(source, `${pattern.flags.replace(/[gy]/g, '')}y`);
  const scan: Scanner = (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? sticky.lastIndex : -1;
  };
  const isRun = RUN.test(source) && !pattern.flags.includes('v');
  return isRun ? runScanner(scan, source.endsWith('*')) : scan;
}
