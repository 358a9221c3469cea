// Blocks over dictionaries as users write them, some of which branch and some of which are lazy.
import fc from 'fast-check';
import { bothForms } from './blocks.js';
import type { Line } from './blocks.js';
import type { Program } from './program.js';

/** Each text defines `own`, `among`, which makes a step of items, and `answersOf`. */
const DICTIONARIES = [
  {
    hidesItems: false,
    text: `const own = {
  pure: (value) => [{ chance: 1, value }],
  bind: (m, f) => m.flatMap((a) => f(a.value).map((b) => ({ ...b, chance: a.chance * b.chance }))),
};
const among = (items) => items.map((value) => ({ chance: 0.5, value }));
const answersOf = (m) => m;`,
  },
  {
    hidesItems: false,
    text: `const own = {
  pure: (leaf) => ({ leaf }),
  bind: (m, f) => ('leaf' in m ? f(m.leaf) : { forks: m.forks.map((fork) => own.bind(fork, f)) }),
};
const among = (items) => ({ forks: items.map(own.pure) });
const answersOf = (m) => m;`,
  },
  {
    hidesItems: true,
    text: `const own = {
  pure: (a) => () => [a],
  bind: (m, f) => function* () { for (const a of m()) yield* f(a)(); },
};
const among = (items) => () => items;
const answersOf = (m) => [...m()];`,
  },
  {
    hidesItems: true,
    text: `const own = { pure: (a) => (k) => k(a), bind: (m, f) => (k) => m((a) => f(a)(k)) };
const among = (items) => (k) => items.forEach((item) => k(item));
const answersOf = (m) => { const answers = []; m((a) => answers.push(a)); return answers; };`,
  },
  {
    hidesItems: true,
    text: `const own = { pure: (a) => () => a, bind: (m, f) => () => f(m())() };
const among = (items) => () => items.at(-1) ?? 0;
const answersOf = (m) => [m(), m()];`,
  },
];

const KINDS = ['number', 'guard', 'recursion', 'record', 'outside', 'local', 'twice'] as const;

/** The lines of one statement, which end by defining the number `name`. */
function linesOf(kind: (typeof KINDS)[number], name: string, total: string): Line[] {
  const [item, pool] = [`${name}Item`, `${name}Pool`];
  switch (kind) {
    case 'number':
      return [{ name, step: 'among([1, 2])' }];
    case 'guard':
      return [{ name, step: `among(${total} % 3 ? [0] : [])` }];
    case 'recursion':
      return [{ name, step: `f(depth - 1, ${total} % 4)` }];
    case 'record':
      return [{ name: item, step: 'among(team())' }, `const ${name} = ${item}.id;`];
    case 'outside':
      return [{ name: item, step: 'among(outside)' }, `const ${name} = outside.indexOf(${item});`];
    case 'local':
      return [
        `const ${pool} = team();`,
        { name: item, step: `among(${pool})` },
        `const ${name} = ${pool}.indexOf(${item});`,
      ];
    case 'twice':
      return [
        { name: pool, step: 'among([team()])' },
        { name: item, step: `among(${pool})` },
        `const ${name} = ${pool}.indexOf(${item});`,
      ];
  }
}

/** One block, which may call itself. */
export const dictionaryPrograms: fc.Arbitrary<Program> = fc
  .record({
    dictionary: fc.constantFrom(...DICTIONARIES),
    isDefined: fc.boolean(),
    isInline: fc.boolean(),
    kinds: fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 4 }),
    depth: fc.integer({ min: 1, max: 3 }),
  })
  .map(({ dictionary, isDefined, isInline, kinds, depth }) => {
    const totalOf = (count: number): string =>
      `(${['seed', ...kinds.slice(0, count).map((_, at) => `n${at}`)].join(' + ')})`;
    const setUp = `${dictionary.text}
const M = ${isDefined ? 'pkg.defineMonad(own)' : 'own'};
const team = () => [{ id: 0 }, { id: 1 }];
const outside = team();`;
    const lines = kinds.flatMap((kind, at) => linesOf(kind, `n${at}`, totalOf(at)));
    const result = totalOf(kinds.length);
    const block = { name: 'f', isInline, base: 'among([seed, 1])', lines, result };
    const isHidden = dictionary.hidesItems || !isDefined;
    return {
      ...bothForms(setUp, [block], `answersOf(f(${depth}, 1))`),
      traits: isHidden && kinds.includes('local') ? ['compares a local with a hidden item'] : [],
    };
  });
