// Matches a user's regular expression at an offset of the text. A sticky pattern does that without
// copying the text, but its `^` matches only at offset 0, where the user means "here":
//
//   all(Parser, [text('a'), regex(/^b/)]).run('ab');
//
// So that this succeeds, the scanner drops such a `^` from its copy of the pattern.

/** Gives where a pattern's match at `offset` ends, or -1 if it has none there. */
export type Scanner = (text: string, offset: number) => number;

/** One piece of a pattern's source: an escape, a class, the start of a special group, or a character. */
const TOKEN = /\\.|\[(?:\\.|[^\\\]])*\]|\(\?(?:<?[=!]|:|<\w+>)|./gs;

/**
 * Drops each `^` that opens the pattern or one of its alternatives, where it means "here".
 * It gives `undefined` if one is in a repeated group, where it holds in the first round only.
 */
function withoutAnchors(source: string): string | undefined {
  // For each open group, `atStart` says whether it begins where the match does, and is false for a
  // lookaround. `dropped` is the number of anchors that were dropped before the group.
  const groups = [{ atStart: true, dropped: 0 }];
  let atStart = true;
  let dropped = 0;
  let kept = '';
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token === '^' && atStart) {
      dropped += 1;
      continue;
    }
    if (token.startsWith('(')) groups.push({ atStart: atStart && !/[=!]$/.test(token), dropped });
    const hadAnchor = token === ')' && groups.pop()?.dropped !== dropped;
    if (hadAnchor && /[*+{]/.test(source.charAt(index + 1))) return undefined;
    atStart = (token === '|' || token.startsWith('(')) && !!groups.at(-1)?.atStart;
    kept += token;
  }
  return kept;
}

/** The scanner of `pattern`. It works on a sticky copy, so the caller's `lastIndex` never changes. */
export function scannerOf(pattern: RegExp): Scanner {
  const source = pattern.multiline ? pattern.source : withoutAnchors(pattern.source);
  const sticky = new RegExp(source ?? pattern.source, `${pattern.flags.replace(/[gy]/g, '')}y`);
  if (source === undefined) {
    // The `^` had to stay, so the text must start at `offset`.
    return (text, offset) => {
      sticky.lastIndex = 0;
      return sticky.test(text.slice(offset)) ? offset + sticky.lastIndex : -1;
    };
  }
  return (text, offset) => {
    sticky.lastIndex = offset;
    return sticky.test(text) ? sticky.lastIndex : -1;
  };
}
