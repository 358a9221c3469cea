// Draws a failure's line with a caret, for a terminal or any other place with fixed-width type.
import { mistake } from '../../core/errors.js';
import { phrase } from '../../core/inspect.js';
import type { ParseError } from './failure.js';

/** How much of a long line is shown on each side of the caret, in characters. */
const BEFORE = 50;
const AFTER = 25;

/** Emoji and East Asian characters take two cells. */
const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3ffff}]/u;

/** What a reader sees as characters. Those that would move the terminal's cursor are replaced. */
function charactersOf(text: string): string[] {
  const printable = text.replace(/(?!\t)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, '\ufffd');
  return Array.from(new Intl.Segmenter().segment(printable), ({ segment }) => segment);
}

function blankFor(character: string): string {
  if (character === '\t') return character;
  if (/^[\p{Cf}\p{M}]+$/u.test(character)) return '';
  return WIDE.test(character) ? '  ' : ' ';
}

/** `Parser.explain`. */
export function explain(text: string, error: Pick<ParseError, 'offset' | 'message'>): string {
  if (typeof text !== 'string' || !(error?.offset <= text.length)) {
    const got = typeof text === 'string' ? error : text;
    throw mistake(
      `Parser.explain needs a text and a failure within it, but got ${phrase(got)}. Write explain(text, result.error).`,
    );
  }
  // Between the halves of a CRLF is still at the end of the line.
  const offset =
    error.offset - Number(error.offset > 0 && text.startsWith('\r\n', error.offset - 1));
  // A character may be many code units long, so take plenty and cut to characters afterwards.
  const head = text.slice(Math.max(0, offset - 16 * BEFORE), offset).split(/[\r\n]/);
  const tail = text.slice(offset, offset + 16 * AFTER).split(/[\r\n]/);
  const before = charactersOf(head.at(-1) ?? '');
  const after = charactersOf(tail[0] ?? '');
  if (before.length > BEFORE) before.splice(0, before.length - BEFORE, '…');
  if (after.length > AFTER) after.splice(AFTER, Infinity, '…');
  return `${error.message}\n${[...before, ...after].join('')}\n${before.map(blankFor).join('')}^`;
}
