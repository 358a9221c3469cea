/** Gives where a pattern's match at `offset` ends, or -1 if it has none there. */
export type Scanner = (text: string, offset: number) => number;

const TOKEN = /\\.|\[(?:\\.|[^\\\]])*\]|\(\?(?:<?[=!]|:|<\w+>)|./gs;

/**
 * Drops each `^` that opens the pattern or one of its alternatives, where it means "here".
 * It gives `undefined` if one is in a repeated group, where it holds in the first round only.
 */
function withoutAnchors(source: string): string | undefined {
  // For each open group: whether it starts where the match does, which a lookaround never counts as,
  // and how many anchors had been dropped before it.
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
