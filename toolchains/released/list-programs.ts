// List blocks that call themselves and each other, and read, filter, cache and keep what they get.
import fc from 'fast-check';
import { bothForms } from './blocks.js';
import type { BlockText, Line } from './blocks.js';
import type { Program, Trait } from './program.js';

const SET_UP = `const M = pkg.List;
const numberOf = (answer) => answer?.total ?? answer ?? 0;
const cache = (size) => {
  const kept = new Map();
  return (key, make) => {
    if (kept.has(key)) return kept.get(key);
    const value = make();
    if (kept.set(key, value).size > size) kept.delete(kept.keys().next().value);
    return value;
  };
};
const [forever, lately, counts] = [cache(Infinity), cache(2), cache(1)];
// Kept arrays share their parts, so that their JSON may be huge. A checksum reads each part once.
const sums = new Map();
const checksum = (value) => {
  if (typeof value === 'number') return value;
  if (!sums.has(value)) {
    const parts = typeof value === 'function' ? value() : Object.values(value);
    sums.set(value, parts.reduce((sum, part) => (sum * 31 + checksum(part)) % 99991, 1));
  }
  return sums.get(value);
};`;

/** Ways to get a number from the array of a nested block. */
const READS = {
  length: (array: string) => `${array}.length`,
  first: (array: string) => `numberOf(${array}[0])`,
  least: (array: string) => `Math.min(9, ...${array}.map(numberOf))`,
  clone: (array: string) => `structuredClone(${array}).length`,
};

const small = fc.nat(3);
const read = fc.option(
  fc.record({
    how: fc.constantFrom('length', 'length', 'first', 'least', 'clone'),
    isAfterStep: fc.boolean(),
    isSometimes: fc.constantFrom(false, false, false, true),
  }),
  { freq: 2 },
);
const call = fc.record({
  kind: fc.constant('call'),
  n: small,
  callee: small,
  cache: fc.constantFrom(undefined, undefined, 'forever', 'lately'),
  /** Whether the call, and a read before its step, stand at the top of the block. */
  isEarly: fc.boolean(),
  step: fc.constantFrom('whole', 'whole', 'whole', 'whole', 'filtered', 'none'),
  read,
  kept: fc.constantFrom(undefined, undefined, undefined, undefined, 'in data', 'in a closure'),
});
const other = fc.record({
  kind: fc.constantFrom('choose', 'guard', 'least only', 'count'),
  n: small,
  callee: small,
});
const block = fc.record({
  isInline: fc.boolean(),
  givesRecord: fc.boolean(),
  statements: fc.array(fc.oneof(call, call, other), { minLength: 1, maxLength: 3 }),
});

type ValueOf<A> = A extends fc.Arbitrary<infer Value> ? Value : never;
type Block = ValueOf<typeof block>;

function write(blocks: readonly Block[], at: number, block: Block, traits: Set<Trait>): BlockText {
  const [early, lines, terms, kept]: [Line[], Line[], string[], string[]] = [[], [], ['seed'], []];
  const total = (): string => `(${terms.join(' + ')})`;

  for (const [index, statement] of block.statements.entries()) {
    const { n } = statement;
    const [array, item, fact] = [`all${index}`, `item${index}`, `fact${index}`];
    const callee = statement.callee % blocks.length;
    const seed = statement.kind === 'call' && statement.isEarly ? `${n}` : `${total()} % 4`;
    const made = `f${callee}(depth - 1, ${seed})`;
    const key = `[${callee}, depth, ${seed}].join()`;
    const take = (step: string): void => {
      lines.push({ name: item, step });
      terms.push(`numberOf(${item})`);
    };
    const note = (value: string, among = lines): void => {
      among.push(`const ${fact} = ${value};`);
      terms.push(fact);
    };

    if (statement.kind !== 'call') {
      if (statement.kind === 'choose') take(`[${n}, ${n + 1}]`);
      if (statement.kind === 'guard') take(`${total()} % 3 === ${n % 3} ? [] : [0]`);
      if (statement.kind === 'count') note(`counts(${key}, () => ${made}.length)`);
      // Two branches of which one ends at once keep a deep search small.
      if (statement.kind === 'least only') {
        take('[0, 1]');
        lines.push({ name: fact, step: `${item} === 0 ? [0] : []` });
      }
      continue;
    }

    const { cache, isEarly, step, read } = statement;
    const value = cache ? `${cache}(${key}, () => ${made})` : made;
    (isEarly ? early : lines).push(`const ${array} = ${value};`);
    const noteRead = (among: Line[]): void => {
      if (!read) return;
      const number = READS[read.how](array);
      const decider = among === early ? 'seed' : total();
      note(read.isSometimes ? `${decider} % 2 ? ${number} : 0` : number, among);
      if (read.isSometimes) traits.add('reads on some calls only');
      if (read.how === 'clone' && cache === 'lately') traits.add('clones a cached array');
      if (read.how === 'length' && blocks[callee]?.isInline) {
        traits.add('reads the length of a do_ block');
      }
    };
    if (!read?.isAfterStep) noteRead(isEarly ? early : lines);
    if (step === 'whole') take(array);
    if (step === 'filtered') take(`${array}.filter((_, at) => at !== ${n})`);
    if (read?.isAfterStep) noteRead(lines);
    if (statement.kept === 'in data') kept.push(array);
    if (statement.kept === 'in a closure') kept.push(`() => ${array}`);
  }

  const isRecord = block.givesRecord || kept.length > 0;
  return {
    name: `f${at}`,
    isInline: block.isInline,
    base: `pkg.List.range(0, 1 + ((seed + ${at}) % 3))`,
    lines: [...early, ...lines],
    result: isRecord ? `{ total: ${total()}, kept: [${kept.join(', ')}] }` : total(),
  };
}

/** Up to three blocks, of which the first is called. */
export const listPrograms: fc.Arbitrary<Program> = fc
  .record({
    blocks: fc.array(block, { minLength: 1, maxLength: 3 }),
    depth: fc.integer({ min: 1, max: 6 }),
  })
  .map(({ blocks, depth }) => {
    const traits = new Set<Trait>();
    const texts = blocks.map((block, at) => write(blocks, at, block, traits));
    return { ...bothForms(SET_UP, texts, `f0(${depth}, 1).map(checksum)`), traits: [...traits] };
  });
