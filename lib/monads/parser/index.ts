import type { Step, TypeLambda, Yieldable, YieldValue } from '../../core/types/kind.js';
import { builtIn } from '../../core/monad.js';
import type { BuiltIn } from '../../core/monad.js';
import type { Result } from '../result/index.js';
import { choice, label, many, many1, optional, sepBy, sepBy1, spanned } from './combinators.js';
import { compiled } from './compiled.js';
import { parserDictionary } from './dictionary.js';
import { explain } from './explain.js';
import type { ParseError } from './failure.js';
import { commit, not, peek, toResult } from './lookahead.js';
import { memo } from './memo.js';
import { operators } from './operators.js';
import type { Position } from './position.js';
import { end, position, regex, text, token } from './terminals.js';

/**
 * Makes an overload apply only where the call's result has a declared type, as in
 * `const p: Parser<Tree> = choice(…)`. Its parsers are then checked against that type, and keep their
 * literal types. Without one, `A` is `unknown`, this is `never`, and the next overload applies.
 */
type Declared<A> = Parser<NoInfer<A>> & (unknown extends A ? never : unknown);

/** A value with the stretch of text that it was read from. */
export interface Spanned<A> {
  readonly value: A;
  readonly start: Position;
  readonly end: Position;
  readonly text: string;
}

/** Operators that bind equally tightly. Each parser gives the function that applies its operator. */
export type OperatorLevel<A> =
  | { readonly prefix: Parser<(operand: A) => A> }
  | { readonly postfix: Parser<(operand: A) => A> }
  | { readonly left: Parser<(left: A, right: A) => A> }
  | { readonly right: Parser<(left: A, right: A) => A> }
  | { readonly none: Parser<(left: A, right: A) => A> };

/** Reads text from the current place and gives an `A`, or fails. */
export interface Parser<A> extends Yieldable<Step<ParserLambda>, A> {
  /** Parses the whole of `text`. A failure is the furthest that any alternative reached. */
  run(text: string): Result<A, ParseError>;
  /** Applies `f` to the value. */
  map<B>(f: (value: A) => B): Parser<B>;
  /** Goes on with the parser that `f` makes of the value. */
  flatMap<B = never>(f: (value: A) => Declared<B>): Parser<B>;
  flatMap<P extends Parser<unknown>>(f: (value: A) => P): Parser<YieldValue<P>>;
}

/** The type lambda of Parser. */
export interface ParserLambda extends TypeLambda {
  readonly '~name'?: 'Parser';
  readonly type: Parser<this['value']>;
}

/** The type of the `Parser` dictionary. Its functions also work when taken off it. */
export interface ParserMonad extends BuiltIn<ParserLambda, 'is' | 'alt'> {
  /** Takes exactly this text. */
  readonly text: <Text extends string>(text: Text) => Parser<Text>;
  /** Takes what `pattern` matches at the current place. `expected` names it in messages. */
  readonly regex: (pattern: RegExp, expected?: string) => Parser<string>;
  /** `parser`, then any whitespace or, if given, `skip` where that matches. */
  readonly token: <A>(parser: Parser<A>, skip?: Parser<unknown>) => Parser<A>;
  /** The first alternative that succeeds. Each starts from the same place. */
  readonly choice: {
    <A = never>(...parsers: Declared<A>[]): Parser<A>;
    <P extends Parser<unknown>[]>(...parsers: P): Parser<YieldValue<P[number]>>;
  };
  /** `parser`, or `undefined` without taking input. */
  readonly optional: <A>(parser: Parser<A>) => Parser<A | undefined>;
  /** `parser` as often as it succeeds. */
  readonly many: <A>(parser: Parser<A>) => Parser<A[]>;
  /** The same, at least once. */
  readonly many1: <A>(parser: Parser<A>) => Parser<[A, ...A[]]>;
  /** Items with `separator` between them. A separator after the last is left unread. */
  readonly sepBy: <A>(parser: Parser<A>, separator: Parser<unknown>) => Parser<A[]>;
  /** The same, with at least one item. */
  readonly sepBy1: <A>(parser: Parser<A>, separator: Parser<unknown>) => Parser<[A, ...A[]]>;
  /** `parser`, without taking input. */
  readonly peek: <A>(parser: Parser<A>) => Parser<A>;
  /** Succeeds where `parser` fails, without taking input. */
  readonly not: (parser: Parser<unknown>) => Parser<undefined>;
  /** Gives the current place. */
  readonly position: Parser<Position>;
  /** `parser`, with `name` as what is expected where it starts. `''` hides it there. */
  readonly label: <A>(parser: Parser<A>, name: string) => Parser<A>;
  /** Fails with `message`, which reaches the user in those words. It points here, or `at` an earlier place. */
  readonly fail: (message?: unknown, at?: Position | number) => Parser<never>;
  /** The parser that `make` gives, for a rule that is defined later or refers to itself. */
  readonly defer: <A>(make: () => Parser<A>) => Parser<A>;
  /** Succeeds at the end of the text. */
  readonly end: Parser<undefined>;
  /** `parser`, whose failure is final: nothing else is tried, up to the nearest `toResult`. */
  readonly commit: <A>(parser: Parser<A>) => Parser<A>;
  /** The outcome of `parser` as a value. After a failure it has taken no input. */
  readonly toResult: <A>(parser: Parser<A>) => Parser<Result<A, ParseError>>;
  /** `parser`, with its stretch of text. That leaves out what a last `token` skipped. */
  readonly spanned: <A>(parser: Parser<A>) => Parser<Spanned<A>>;
  /** Operands with operators, from the tightest level to the loosest. */
  readonly operators: <A = never, Operand = A>(
    operand: Parser<Operand>,
    levels: readonly OperatorLevel<A | NoInfer<Operand>>[],
  ) => Parser<A | Operand>;
  /** `parser`, read at most once at each place of a run. */
  readonly memo: <A>(parser: Parser<A>) => Parser<A>;
  /** A failure's message, then its line of `text` with a caret under the place. */
  readonly explain: (text: string, error: Pick<ParseError, 'offset' | 'message'>) => string;
}

/**
 * The dictionary for steps that read text, and the functions that make parsers.
 *
 * @example
 * ```ts
 * const size = do_(Parser, function* () {
 *   const width = yield* Parser.regex(/\d+/);
 *   yield* Parser.text('x');
 *   return [width, yield* Parser.regex(/\d+/)];
 * });
 * console.log(size.run('3x4').unwrap()); // => [ '3', '4' ]
 * ```
 */
export const Parser = /* @__PURE__ */ builtIn<ParserMonad>(/* @__PURE__ */ parserDictionary(), {
  text,
  regex,
  token,
  choice,
  optional,
  many,
  many1,
  sepBy,
  sepBy1,
  peek,
  not,
  position,
  label,
  end,
  commit,
  toResult,
  spanned,
  operators,
  memo,
  explain,
  '~compiled': compiled,
});
