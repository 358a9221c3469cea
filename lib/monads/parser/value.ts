import { at, mistake, wrongStep } from '../../core/errors.js';
import type { NamedMonad } from '../../core/errors.js';
import { INSPECT, monadOf, phrase, printed } from '../../core/inspect.js';
import { StepIterator } from '../../core/step.js';
import type { Result } from '../result/index.js';
import { err, ok } from '../result/value.js';
import { Cursor, FAILED, failed, isParser } from './cursor.js';
import type { Parse } from './cursor.js';
import { END, furthestError, nestingError } from './failure.js';
import type { ParseError } from './failure.js';
import type { FirstCharacters } from './first-characters.js';
import type { Scanner } from './scanner.js';

function advice(got: unknown): string | undefined {
  if (got instanceof RegExp) return 'Write Parser.regex(pattern).';
  if (monadOf(got) === 'Result')
    return 'Write result.match({ ok: Parser.pure, err: Parser.fail }).';
  if (monadOf(got) === 'Option')
    return 'Write option.match({ some: Parser.pure, none: () => Parser.fail(message) }).';
  if (Array.isArray(got))
    return 'Write all(Parser, parsers) for one after another, or Parser.choice(...parsers) for one of them.';
  const isEarly = got === undefined || typeof got === 'function';
  return isEarly ? 'If the parser is defined later, write Parser.defer(() => parser).' : undefined;
}

/** Parser, as messages know it. */
export const named: NamedMonad = { name: 'Parser', '~advice': advice };

/** How `step` parses. Throws if it is not a parser. */
export function parseOf(step: unknown, where: string, index?: number): Parse {
  if (isParser(step)) return step.parse;
  const place = index === undefined ? where : at(where, index);
  if (typeof step === 'string')
    throw mistake(`${place} needs a parser, but got a string. Write Parser.text(${phrase(step)}).`);
  throw wrongStep(named, step, place);
}

/** The first characters of a parser, if they are known and it is from this copy of the package. */
export const firstCharactersOf = (step: unknown): FirstCharacters | undefined =>
  step instanceof Parser ? step.form?.opening : undefined;

/** The operands of `first.flatMap(next)`. */
interface FlatMapParts {
  readonly first: Parse;
  next(value: unknown): unknown;
}

/**
 * Runs a `flatMap`. If `next` returns another `flatMap`, this runs it in the same loop and the same level
 * of nesting. So a parser that ends by calling itself takes a text of any length:
 *
 *   const rest = () => optional(text('a')).flatMap((a) => (a ? rest() : Parser.pure('done')));
 *   rest().run('a'.repeat(10_000));
 */
function parseChain(head: FlatMapParts, cursor: Cursor): unknown {
  try {
    if (!cursor.descend()) return FAILED;
    for (let link = head; ;) {
      const { first, next } = link;
      const value = first(cursor);
      if (failed(value)) return FAILED;
      const rest = next(value);
      if (!(rest instanceof Parser && rest.form?.link)) return parseOf(rest, 'flatMap')(cursor);
      link = rest.form.link;
    }
  } catch (exception) {
    throw cursor.nesting.leftBy(exception);
  } finally {
    cursor.nesting.depth -= 1;
  }
}

/** What other parsers can use to run this one faster, and what it prints as. */
interface ParserHints {
  /** Set on a `flatMap`, for `parseChain`. */
  readonly link?: FlatMapParts;
  /** Set on a `regex`, so that `token` can skip its match without making a string. */
  readonly scan?: Scanner;
  /** Set where the first characters are known, for `rulesOut`. */
  readonly opening?: FirstCharacters;
  readonly title?: string;
}

/** A value of the Parser monad. */
export class Parser {
  constructor(
    readonly parse: Parse,
    readonly form?: ParserHints,
  ) {}

  get '~monad'(): string {
    return 'Parser';
  }

  map(f: (value: unknown) => unknown): Parser {
    const { parse, form } = this;
    return new Parser(
      (cursor) => {
        const value = parse(cursor);
        return failed(value) ? FAILED : f(value);
      },
      { title: form?.title, opening: form?.opening },
    );
  }

  flatMap(next: FlatMapParts['next']): Parser {
    return chain({ first: this.parse, next });
  }

  run(text: string): Result<unknown, ParseError> {
    if (typeof text !== 'string') {
      throw mistake(
        `parser.run needs a string, but got ${phrase(text)}. Decode or convert it first.`,
      );
    }
    const cursor = new Cursor(text);
    try {
      const value = this.parse(cursor);
      if (cursor.tooDeep) return err(nestingError(cursor));
      if (!failed(value) && cursor.offset === text.length) return ok(value);
      if (!failed(value)) cursor.expect(END);
      return err(furthestError(cursor));
    } catch (exception) {
      if (cursor.nesting.hasCaused(exception)) return err(nestingError(cursor));
      throw exception;
    }
  }

  toString(): string {
    return printed('Parser', this.form?.title);
  }

  [INSPECT](): string {
    return this.toString();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return new StepIterator(this);
  }
}

/** The parser that runs `link.first`, then the parser that `link.next` makes of its value. */
export const chain = (link: FlatMapParts): Parser =>
  new Parser((cursor) => parseChain(link, cursor), { link });
