// `Parser.operators`: one loop that reads operands and operators in turn. An operator waits on a stack
// until one comes that binds less tightly, so neither a level nor a long chain costs call stack.
import { mistake } from '../../core/errors.js';
import { isObject, isPlain, phrase } from '../../core/inspect.js';
import { FAILED, failed } from './cursor.js';
import type { Cursor, Parse } from './cursor.js';
import { rulesOut } from './opening.js';
import type { Opening } from './opening.js';
import { openingOf, parseOf, Parser } from './value.js';

const KINDS = ['prefix', 'postfix', 'left', 'right', 'none'] as const;

interface Level {
  readonly kind: (typeof KINDS)[number];
  /** Lower binds more tightly. */
  readonly rank: number;
  readonly parse: Parse;
  readonly opening: Opening | undefined;
}

/** An operator that waits for its right operand, above those that came before it. */
interface Waiting {
  readonly level: Level;
  readonly build: (first: unknown, second?: unknown) => unknown;
  left: unknown;
  below: Waiting | undefined;
  /** Where it began, to go back to. */
  readonly offset: number;
  readonly contentEnd: number;
  readonly mark: number;
}

/** A plain object by its keys, since its parsers would print as their insides. */
const shapeOf = (given: unknown): string =>
  isObject(given) && isPlain(given) ? `{ ${Object.keys(given).join(', ')} }` : phrase(given);

function levelOf(given: unknown, rank: number): Level {
  const [kind, ...others] = isObject(given) ? KINDS.filter((key) => key in given) : [];
  if (isObject(given) && kind && others.length === 0) {
    const parse = parseOf(given[kind], 'Parser.operators', rank);
    return { kind, rank, parse, opening: openingOf(given[kind]) };
  }
  throw mistake(
    `Parser.operators at [${rank}] needs one of prefix, postfix, left, right and none, but got ${shapeOf(given)}. Write { left: text('+').map(() => (a, b) => a + b) }.`,
  );
}

function builderOf(value: unknown, { rank }: Level): Waiting['build'] {
  // The level's type says how many operands it takes.
  if (typeof value === 'function') return value as Waiting['build'];
  throw mistake(
    `Parser.operators at [${rank}] needs its operator to give a function, but got ${phrase(value)}. Write text('+').map(() => (a, b) => a + b).`,
  );
}

/** One expression that is being read. */
class Expression {
  private value: unknown = undefined;
  private waiting: Waiting | undefined = undefined;
  /** The prefixes of the operand that was read last, innermost first. */
  prefixes: Waiting | undefined = undefined;

  /** Applies the operators that bind more tightly than `rank`. */
  reduce(rank: number): unknown {
    for (let top = this.waiting; top && top.level.rank < rank; top = this.waiting = top.below) {
      const { build, left, level } = top;
      this.value = level.kind === 'prefix' ? build(this.value) : build(left, this.value);
    }
    return this.value;
  }

  /** Whether an operator of `level` would meet another of that level. */
  repeats(level: Level): boolean {
    let top = this.waiting;
    while (top && top.level.rank < level.rank) top = top.below;
    return top?.level === level;
  }

  applyPostfix(level: Level, build: Waiting['build']): void {
    this.value = build(this.reduce(level.rank));
  }

  /** Takes an operand with its `prefixes`, and the operator before it unless it is the first. */
  add(operand: unknown, infix?: Waiting): void {
    if (infix) {
      infix.left = this.reduce(infix.level.rank + (infix.level.kind === 'left' ? 1 : 0));
      infix.below = this.waiting;
      this.waiting = infix;
    }
    let outermost = this.prefixes;
    while (outermost?.below) outermost = outermost.below;
    if (outermost) {
      outermost.below = this.waiting;
      this.waiting = this.prefixes;
    }
    this.value = operand;
  }
}

/** Reads an operator of `level`, or goes back. The caller must check `isFinal` if there is none. */
function operatorOf(level: Level, cursor: Cursor, below?: Waiting): Waiting | undefined {
  if (rulesOut(level.opening, cursor)) return undefined;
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

function prefixesOf(levels: readonly Level[], cursor: Cursor): Waiting | undefined {
  let last: Waiting | undefined;
  for (let index = 0; index < levels.length && !cursor.isFinal; index++) {
    // The index is within the array.
    const prefix = operatorOf(levels[index] as Level, cursor, last);
    if (!prefix) continue;
    last = prefix;
    index = -1;
  }
  return last;
}

/** Fails at an operator that is not associative and follows another of its level. */
function refuseChain({ offset }: Waiting, end: number, cursor: Cursor): unknown {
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
      const level = after[index] as Level;
      const { mark } = cursor.trail;
      const operator = operatorOf(level, cursor);
      const isChained = level.kind === 'none' && expression.repeats(level);
      // A message must not suggest an operator that would be refused.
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
        if (isChained) return refuseChain(operator, signEnd, cursor);
        expression.add(right, operator);
      }
      index = -1;
    }
    return cursor.isFinal ? FAILED : expression.reduce(Infinity);
  });
}
