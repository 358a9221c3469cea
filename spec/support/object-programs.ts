// Random pure programs that build objects, choose among them, and then go by their identity.
import { do_ } from 'do-gen';
import fc from 'fast-check';

const makers = {
  records: (id) => ({ id, tags: [id] }),
  'look-alikes': () => ({}),
  arrays: (id) => [id],
  closures: (id) => () => id,
  symbols: () => Symbol(),
  instances: (id) => new Date(id),
};

export const objectPrograms = fc.record({
  kind: fc.constantFrom(...Object.keys(makers)),
  size: fc.integer({ min: 1, max: 3 }),
  steps: fc.array(
    fc.record({ from: fc.constantFrom('all', 'unused', 'neighbours', 'number'), n: fc.nat(7) }),
    { minLength: 1, maxLength: 4 },
  ),
});

function world({ kind, size }) {
  const things = Array.from({ length: size }, (_, id) => makers[kind](id));
  return { things, ids: new Map(things.map((thing, id) => [thing, id])) };
}

function stepOf({ M, among, choice }, { things, ids }, taken, { from, n }) {
  if (from === 'number') return choice(n);
  const items = things.filter((thing) => {
    if (from === 'unused') return !taken.includes(thing);
    return from === 'all' || ids.get(thing) !== ids.get(taken.at(-1));
  });
  return items.length > 0 ? among(items, n) : M.pure(-1);
}

const summary = ({ ids }, taken) => [
  taken.map((thing) => (typeof thing === 'number' ? thing : `#${ids.get(thing)}`)),
  new Set(taken).size,
];

/** Runs a program as a block, which builds its objects again on each replay. */
export const objectBlock = (subject, program) =>
  do_(subject.M, function* ($) {
    const local = world(program);
    const taken = [];
    for (const step of program.steps) taken.push(yield* $(stepOf(subject, local, taken, step)));
    return summary(local, taken);
  });

/** Runs a program as nested binds, which build its objects once. */
export function objectBinds(subject, program) {
  const { M } = subject;
  const local = world(program);
  const run = ([step, ...rest], taken) =>
    step
      ? M.bind(stepOf(subject, local, taken, step), (thing) => run(rest, [...taken, thing]))
      : M.pure(summary(local, taken));
  return run(program.steps, []);
}
