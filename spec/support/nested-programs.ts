// Generated List blocks that call each other, and do with the answers whatever a user might.
// No block changes its arguments, since that is an effect which a replay need not repeat.
import fc from 'fast-check';

const small = fc.nat(5);
const statement = fc.record({
  kind: fc.constantFrom(
    ...[
      'call',
      'call',
      'call',
      'call',
      'take',
      'take',
      'callAndTake',
      'callAndTake',
      'callAndTake',
    ],
    ...['number', 'local', 'guard', 'compare', 'changeAnswer', 'changeLocal', 'takeFiltered'],
    ...['count', 'read', 'reverse', 'pop', 'changeAll', 'keep', 'clone', 'passOn', 'takeArray'],
    ...['readInCatch', 'bareYield', 'takePassed', 'memoised'],
  ),
  n: small,
  /** If set, the statement runs only on some branches. */
  when: fc.option(small, { freq: 2 }),
});

/** Two or three blocks. The first is the one to run. */
export const nestedPrograms = fc.array(
  fc.record({
    statements: fc.array(statement, { minLength: 1, maxLength: 5 }),
    gives: fc.constantFrom('text', 'record', 'argument', 'taken'),
    isInline: fc.boolean(),
  }),
  { minLength: 2, maxLength: 3 },
);

/** What a List block means: each path is a fresh run, which takes its items from its own steps. */
export const everyPath = {
  $: function* (items) {
    return yield items;
  },
  run(start) {
    const answers = [];
    const follow = (path) => {
      const block = start();
      let at = block.next();
      for (const index of path) at = block.next(at.value[index]);
      if (at.done) return void answers.push(at.value);
      const { length } = at.value;
      block.return();
      for (let index = 0; index < length; index++) follow([...path, index]);
    };
    follow([]);
    return answers;
  },
};

/** Thrown when a program is too large to be worth its time. */
export const TOO_LARGE = new Error('too large');

/** Runs a program. `make(body, isInline)` makes a function of a block, whose steps go through `$`. */
export function runNested(program, $, make, mostStarts = 3000) {
  let starts = 0;
  let closings = 0;
  const cache = new Map();

  const blocks = program.map(({ statements, gives, isInline }) =>
    make(function* (depth, given, passed = [0]) {
      if (++starts > mostStarts) throw TOO_LARGE;
      const locals = [given, { id: depth, uses: 0 }];
      const [arrays, taken, log, kept] = [[], [], [], []];
      let sum = 0;
      const call = (n, array) =>
        depth > 0 ? blocks[n % blocks.length](depth - 1, locals[n % 2], array) : [n, { id: n }];
      const note = (value) => {
        taken.push(value);
        sum += JSON.stringify(value).length + (typeof value === 'number' ? value : 0);
      };
      try {
        for (const { kind, n, when } of statements) {
          if (when !== null && (sum + when) % 2 === 0) continue;
          const array = arrays[n % arrays.length] ?? [n, { id: n }];
          const last = taken.at(-1);
          const isFresh = taken.length === 0;
          if (kind === 'call') arrays.push(call(n));
          if (kind === 'take') note(yield* $(array));
          if (kind === 'bareYield') note(yield array);
          if (kind === 'callAndTake') note(yield* $(arrays[arrays.push(call(n)) - 1]));
          if (kind === 'passOn') note(yield* $(call(n, array)));
          if (kind === 'takePassed') log.push(JSON.stringify(yield* $(passed)));
          if (kind === 'takeFiltered') note(yield* $(array.filter((_, at) => at !== n)));
          if (kind === 'takeArray') log.push((yield* $([array, []])).length);
          if (kind === 'number') note(yield* $([n, n + 1]));
          if (kind === 'local') note(yield* $(locals));
          if (kind === 'guard' && (sum + n) % 3 === 0) yield* $([]);
          if (kind === 'compare')
            log.push(locals.indexOf(last?.given ?? last), array.indexOf(last));
          if (kind === 'changeAnswer' && last?.log) last.log.push(n);
          if (kind === 'changeLocal') locals[1].uses++;
          if (kind === 'count') log.push(array.length);
          if (kind === 'read') log.push(JSON.stringify(array[0]));
          if (kind === 'reverse' && isFresh) array.reverse();
          if (kind === 'pop' && isFresh) array.pop();
          if (kind === 'changeAll') for (const answer of array) answer.log?.push('changed');
          if (kind === 'keep') kept.push(array);
          if (kind === 'clone') log.push(structuredClone(array).length);
          if (kind === 'readInCatch') {
            try {
              log.push(typeof array[0]);
            } catch {
              log.push('caught');
            }
          }
          if (kind === 'memoised') {
            if (!cache.has(n)) cache.set(n, digits(n));
            note(yield* $(cache.get(n)));
          }
        }
        if (gives === 'text') return `${sum}:${log}`;
        if (gives === 'argument') return given;
        return gives === 'taken' ? (taken.at(-1) ?? sum) : { given, sum, log, kept };
      } finally {
        closings++;
      }
    }, isInline),
  );
  const digits = make(function* (n) {
    return yield* $([n, 9]);
  }, false);

  const answers = blocks[0](2, { id: 'root' });
  // `structuredClone` would refuse a Proxy that had left in an answer.
  return { answers: structuredClone(answers), unclosed: starts - closings };
}
