// `Parser.operators`: one loop that reads operands and operators in turn. An operator waits on a stack
// until one comes that binds less tightly, so neither a level nor a long chain costs call stack.
import { mistake } from '../../core/errors.js';
import { isObject, isPlain, phrase } from '../../core/inspect.js';
import { FAILED, failed } from './cursor.js';
import type { Cursor, Parse } from './cursor.js';
import { rulesOut } from './first-characters.js';
import type { FirstCharacters } from './first-characters.js';
import { firstCharactersOf, parseOf, Parser } from './value.js';

const KINDS = ['prefix', 'postfix', 'left', 'right', 'none'] as const;

/** One entry of the user's array of levels, once it is checked. */
interface PrecedenceLevel {
  readonly kind: (typeof KINDS)[number];
  /** Its index in the array, so a lower rank binds more tightly. */
  readonly rank: number;
  readonly parse: Parse;
  readonly firstCharacters: FirstCharacters | undefined;
}

/** An operator that is read but not yet applied. `below` links it to the earlier ones, as a stack. */
interface PendingOperator {
  readonly level: PrecedenceLevel;
  readonly build: (first: unknown, second?: unknown) => unknown;
  left: unknown;
  below: PendingOperator | undefined;
  /** The arguments for `goOnFrom`, to go back to before the operator if no operand follows it. */
  readonly offset: number;
  readonly contentEnd: number;
  readonly mark: number;
}

/** Describes a wrong argument. A plain object shows only its keys, since its parsers would print at length. */
const shapeOf = (given: unknown): string =>
  isObject(given) && isPlain(given) ? `{ ${Object.keys(given).join(', ')} }` : phrase(given);

function levelOf(given: unknown, rank: number): PrecedenceLevel {
  const [kind, ...others] = isObject(given) ? KINDS.filter((key) => key in given) : [];
  if (isObject(given) && kind && others.length === 0) {
    const parse = parseOf(given[kind], 'Parser.operators', rank);
    return { kind, rank, parse, firstCharacters: firstCharactersOf(given[kind]) };
  }
  throw mistake(
    `Parser.operators at [${rank}] needs one of prefix, postfix, left, right and none, but got ${shapeOf(given)}. Write { left: text('+').map(() => (a, b) => a + b) }.`,
  );
}

function builderOf(value: unknown, { rank }: PrecedenceLevel): PendingOperator['build'] {
  // The level's type says how many operands it takes.
  if (typeof value === 'function') return value as PendingOperator['build'];
  throw mistake(
    `Parser.operators at [${rank}] needs its operator to give a function, but got ${phrase(value)}. Write text('+').map(() => (a, b) => a + b).`,
  );
}

/** One expression that is being read. */
class Expression {
  private value: unknown = undefined;
  private pending: PendingOperator | undefined = undefined;
  /** The prefixes of the operand that was read last, innermost first. */
  prefixes: PendingOperator | undefined = undefined;

  /** Applies the operators that bind more tightly than `rank`. */
  reduce(rank: number): unknown {
    for (let top = this.pending; top && top.level.rank < rank; top = this.pending = top.below) {
      const { build, left, level } = top;
      this.value = level.kind === 'prefix' ? build(this.value) : build(left, this.value);
    }
    return this.value;
  }

  /** Whether an operator of `level` would now form a chain with another of that level, as in `a < b < c`. */
  repeats(level: PrecedenceLevel): boolean {
    let top = this.pending;
    while (top && top.level.rank < level.rank) top = top.below;
    return top?.level === level;
  }

  applyPostfix(level: PrecedenceLevel, build: PendingOperator['build']): void {
    this.value = build(this.reduce(level.rank));
  }

  /** Adds an operand with its `prefixes`. `infix` is the operator before it, unless it is the first. */
  add(operand: unknown, infix?: PendingOperator): void {
    if (infix) {
      // A left-associative operator also applies an earlier one of its own rank: `a - b - c` is `(a - b) - c`.
      infix.left = this.reduce(infix.level.rank + (infix.level.kind === 'left' ? 1 : 0));
      infix.below = this.pending;
      this.pending = infix;
    }
    let outermost = this.prefixes;
    while (outermost?.below) outermost = outermost.below;
    if (outermost) {
      outermost.below = this.pending;
      this.pending = this.prefixes;
    }
    this.value = operand;
  }
}

/** Reads an operator of `level`, or goes back. The caller must check `isFinal` if there is none. */
function operatorOf(
  level: PrecedenceLevel,
  cursor: Cursor,
  below?: PendingOperator,
): PendingOperator | undefined {
  if (rulesOut(level.firstCharacters, cursor)) return undefined;
  const { offset, contentEnd } = cursor;
  const { mark } = cursor.trail;
  const value = level.parse(cursor);
  if (failed(value)) return void cursor.goOnFrom(offset, contentEnd, mark);
  if (cursor.offset === offset && level.kind.endsWith('fix')) {
    throw mistake(
      `Parser.operators at [${level.rank}] would never end, because its ${level.kind} operator took no input. Make it take at least one character.`,
    );
  }
  return {
    level,
    build: builderOf(value, level),
    left: undefined,
    below,
    offset,
    contentEnd,
    mark,
  };
}

/** Reads all the prefix operators at the cursor, and gives the last, which links to the others. */
function prefixesOf(
  levels: readonly PrecedenceLevel[],
  cursor: Cursor,
): PendingOperator | undefined {
  let last: PendingOperator | undefined;
  for (let index = 0; index < levels.length && !cursor.isFinal; index++) {
    // The index is within the array.
    const prefix = operatorOf(levels[index] as PrecedenceLevel, cursor, last);
    if (!prefix) continue;
    last = prefix;
    // The next prefix may be of any level, so try them all again.
    index = -1;
  }
  return last;
}

/** Fails at an operator that is not associative and follows another of its level. */
function failAsNonAssociative({ offset }: PendingOperator, end: number, cursor: Cursor): unknown {
  const sign = JSON.stringify(cursor.text.slice(offset, end));
  return cursor.refuse(`${sign} cannot be chained; add brackets`, offset);
}

/** `Parser.operators`. */
export function operators(operand: unknown, given: unknown): Parser {
  const parse = parseOf(operand, "Parser.operators's operand");
  if (!Array.isArray(given)) {
    throw mistake(
      `Parser.operators needs an array of levels, but got ${shapeOf(given)}. Write [{ prefix }, { left }].`,
    );
  }
  const levels = given.map(levelOf);
  const before = levels.filter(({ kind }) => kind === 'prefix');
  const after = levels.filter(({ kind }) => kind !== 'prefix');

  function readOperand(expression: Expression, cursor: Cursor): unknown {
    let last = prefixesOf(before, cursor);
    let value = cursor.isFinal ? FAILED : parse(cursor);
    // What looked like a prefix may be the start of the operand.
    for (
      ;
      failed(value) && last && cursor.goOnFrom(last.offset, last.contentEnd, last.mark);
      last = last.below
    ) {
      value = parse(cursor);
    }
    expression.prefixes = last;
    return value;
  }

  return new Parser((cursor) => {
    const expression = new Expression();
    const first = readOperand(expression, cursor);
    if (failed(first)) return FAILED;
    expression.add(first);
    for (let index = 0; index < after.length && !cursor.isFinal; index++) {
      // The index is within the array.
      const level = after[index] as PrecedenceLevel;
      const { mark } = cursor.trail;
      const operator = operatorOf(level, cursor);
      const isChained = level.kind === 'none' && expression.repeats(level);
      // The error must not list as expected an operator that cannot be chained here.
      if (!operator && isChained) cursor.trail.rename(cursor.offset, mark, '');
      if (!operator) continue;
      const { offset, contentEnd } = operator;
      if (level.kind === 'postfix') expression.applyPostfix(level, operator.build);
      else {
        const signEnd = cursor.contentEnd;
        const right = readOperand(expression, cursor);
        // What looked like this operator may be the start of a looser one, as `|` is of `||`.
        if (failed(right) || cursor.offset === offset) {
          cursor.goOnFrom(offset, contentEnd, mark);
          continue;
        }
        if (isChained) return failAsNonAssociative(operator, signEnd, cursor);
        expression.add(right, operator);
      }
      // The next operator may be of any level, so try them all again.
      index = -1;
    }
    return cursor.isFinal ? FAILED : expression.reduce(Infinity);
  });
}
