import type { Node } from 'estree';
import { childrenOf, spanOf } from '../ast.js';
import type { MagicString } from '../vendor.js';

/** A stretch of the source. It keeps its place in the source map, so it may be used only once. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Goes down to a line of the source, so that lines are right even where a bundler drops the source map. */
interface Line {
  readonly line: number;
}

/** Generated code: new text and stretches of the source, in order. A function is decided last. */
export type Code = string | Span | Line | readonly Code[] | (() => Code);

/** Goes down to the line where `node` starts or ends. It may stand only where a line break changes nothing. */
export const onLineOf = ({ loc }: Node, edge: 'start' | 'end' = 'start'): Code => ({
  line: loc?.[edge].line ?? 0,
});

/** Hides the generated statement or expression that follows from coverage tools, which all read this hint. */
export const UNCOUNTED = '/* istanbul ignore next */ ';

/** The same for the `else` of a generated `if` that holds the author's code. */
export const UNCOUNTED_ELSE = '/* istanbul ignore else */ ';

/** The hint for what is left of a statement that is one step, which never runs if the step always fails. */
export const afterStep = (value: Node | null | undefined): string =>
  value?.type === 'YieldExpression' ? UNCOUNTED : '';

/** Builds code from a template. */
export const js = (texts: TemplateStringsArray, ...parts: Code[]): Code =>
  texts.map((text, index) => [text, parts[index] ?? '']);

/** The source of `root`, with the outermost nodes that `replace` has code for replaced. */
export function rewrite(root: Node, replace: (node: Node) => Code | undefined): Code {
  const found: { start: number; end: number; code: Code }[] = [];
  const pending = [root];
  for (const node of pending) {
    const code = replace(node);
    const [start, end] = spanOf(node);
    if (code !== undefined) found.push({ start, end, code });
    else for (const child of childrenOf(node)) pending.push(child);
  }
  let [position] = spanOf(root);
  const parts = found
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, code }): Code => {
      const gap = { start: position, end: start };
      position = end;
      // The spaces keep a name from running into a keyword of minified source.
      return [gap, ' ', code, ' '];
    });
  return [parts, { start: position, end: spanOf(root)[1] }];
}

const breaksIn = (text: string): number => text.split('\n').length - 1;

/** The pieces of `code`, which starts on `line` of `source`. */
function flatten(code: Code, source: string, line: number): (string | Span)[] {
  const pieces = [];
  const pending = [code];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'function') pending.push(next());
    else if (typeof next === 'string' || 'start' in next) {
      pieces.push(next);
      line += breaksIn(typeof next === 'string' ? next : source.slice(next.start, next.end));
    } else if ('line' in next) pending.push('\n'.repeat(Math.max(0, next.line - line)));
    else for (const part of next.toReversed()) pending.push(part);
  }
  return pieces;
}

/** Makes `code` the whole module, by moving the stretches that it keeps and removing the others. */
export function replaceAll(source: MagicString, code: Code): void {
  const { original } = source;
  const end = original.length;
  const pieces = flatten(code, original, 1)
    // A stretch cannot be moved to its own end, so one that touches the anchor gives up its last characters.
    .flatMap((piece) => {
      if (typeof piece === 'string' || piece.end < end - 1) return piece;
      const cut = Math.max(piece.start, end - 2);
      return [{ start: piece.start, end: cut }, original.slice(cut, piece.end)];
    })
    .filter((piece) => typeof piece === 'string' || piece.start < piece.end);
  const spans = pieces.filter((piece) => typeof piece !== 'string');

  let position = 0;
  for (const span of [...spans.toSorted((a, b) => a.start - b.start), { start: end - 1, end }]) {
    if (position < span.start) source.remove(position, span.start);
    position = span.end;
  }
  // The module's last character is the anchor that everything is moved in front of.
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      text += piece;
    } else {
      source.move(piece.start, piece.end, end - 1).prependRight(piece.start, text);
      text = '';
    }
  }
  source.update(end - 1, end, text);
}
