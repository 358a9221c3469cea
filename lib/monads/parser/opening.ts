// A parser that starts with a fixed text can be ruled out by one character, without being called.
import type { Cursor } from './cursor.js';

/** How a parser can start, and what it expects where it cannot. */
export interface Opening {
  /** A bit for each first character. Characters share bits, so a match is only a reason to try. */
  readonly bits: number;
  readonly expected: readonly string[];
}

const bitOf = (code: number): number => 1 << (code & 31);

/** The opening of a text, unless it is empty. */
export const openingOfText = (text: string, name: string): Opening | undefined =>
  text ? { bits: bitOf(text.charCodeAt(0)), expected: [name] } : undefined;

/** The opening of a choice, if each alternative has one. */
export function openingOfAny(openings: readonly (Opening | undefined)[]): Opening | undefined {
  let bits = 0;
  const expected = [];
  for (const opening of openings) {
    if (!opening) return undefined;
    bits |= opening.bits;
    for (const name of opening.expected) expected.push(name);
  }
  return { bits, expected };
}

/** Whether a parser with `opening` would fail here. If so, this notes the failure in its place. */
export function rulesOut(opening: Opening | undefined, { text, offset, trail }: Cursor): boolean {
  if (!opening) return false;
  if (offset < text.length && opening.bits & bitOf(text.charCodeAt(offset))) return false;
  trail.add(offset, opening.expected.length > 0 ? opening.expected : '');
  return true;
}
