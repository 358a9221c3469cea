// How each library spells a block, for the cases that are generated as source text.
// A `block` is `{ name, steps: [[variable, expression], …], result }`, a function of `n`.

const lines = (steps, line) => steps.map(line).join('\n');
const nest = (steps, result, wrap) => steps.reduceRight((inner, step) => wrap(step, inner), result);
const body = ({ steps }, result, keyword = 'yield*') =>
  `${lines(steps, ([name, step]) => `const ${name} = ${keyword} ${step};`)}\nreturn ${result};`;

const doGen = {
  Result: `import { do_, doFn, Result as M, ok as succeed, err as fail } from 'do-gen';`,
  Option: `import { do_, doFn, Option as M, some as succeed, none } from 'do-gen'; const fail = () => none;`,
};
const burrido = `import burrido from 'burrido';
const { Do } = burrido.default({ pure: succeed, bind: (m, f) => m.flatMap(f) });`;

/** A peer twice: with the generator written inline, and with it defined once. */
const peer = (name, prelude, { run, once = (call) => run(`() => ${call}`), wrap, keyword }) => {
  const code = (block) => body(block, wrap ? `succeed(${block.result})` : block.result, keyword);
  return {
    [`${name} inline`]: {
      prelude,
      define: (b) => `const ${b.name} = (n) => ${run(`function* () {${code(b)}}`)};`,
    },
    [`${name} once`]: {
      prelude,
      define: (b) =>
        `function* ${b.name}Body(n) {${code(b)}}\nconst ${b.name} = (n) => ${once(`${b.name}Body(n)`)};`,
    },
  };
};

/** Each variant's imports by monad, and how it defines a block. */
const libraries = {
  'early returns': {
    prelude: doGen,
    define: ({ name, steps, result }, monad) => `const ${name} = (n) => {
      ${lines(steps, ([v, step]) => `const ${v}_ = ${step}; if (!${v}_.${monad === 'Result' ? 'ok' : 'some'}) return ${v}_; const ${v} = ${v}_.value;`)}
      return succeed(${result}); };`,
  },
  flatMap: {
    prelude: doGen,
    define: ({ name, steps, result }) =>
      `const ${name} = (n) => ${nest(steps, `succeed(${result})`, ([v, step], inner) => `${step}.flatMap((${v}) => ${inner})`)};`,
  },
  'do_ inline': {
    prelude: doGen,
    define: (b) => `const ${b.name} = (n) => do_(M, function* () {${body(b, b.result)}});`,
  },
  doFn: {
    prelude: doGen,
    define: (b) => `const ${b.name} = doFn(M, function* (n) {${body(b, b.result)}});`,
  },
  ...peer(
    'neverthrow',
    { Result: `import { safeTry, ok as succeed, err as fail } from 'neverthrow';` },
    { run: (f) => `safeTry(${f})`, wrap: true },
  ),
  'doFn over neverthrow': {
    prelude: {
      Result: `import { binder, doFn, shortCircuit } from 'do-gen';
        import { ok as succeed, err as fail } from 'neverthrow';
        const M = shortCircuit({ pure: succeed, succeeded: (r) => r.isOk(), unwrap: (r) => r.value });
        const $ = binder(M);`,
    },
    define: ({ name, steps, result }) =>
      `const ${name} = doFn(M, function* (n) {${body({ steps: steps.map(([v, step]) => [v, `$(${step})`]) }, result)}});`,
  },
  ...peer(
    'Effect',
    {
      Result: `import { gen, succeed, fail } from 'effect/Result';`,
      Option: `import { gen, some as succeed, none as fail } from 'effect/Option';`,
    },
    { run: (f) => `gen(${f})` },
  ),
  ...peer(
    'better-result',
    {
      Result: `import { Result } from 'better-result'; const { ok: succeed, err: fail } = Result;`,
    },
    { run: (f) => `Result.gen(${f})`, wrap: true },
  ),
  ...peer(
    'typescript-result',
    {
      Result: `import { Result } from 'typescript-result'; const { ok: succeed, error: fail } = Result;`,
    },
    { run: (f) => `Result.gen(${f})`, once: (call) => `Result.gen(${call})` },
  ),
  ...peer(
    'burrido',
    { Result: doGen.Result + burrido, Option: doGen.Option + burrido },
    { run: (f) => `Do(${f})`, keyword: 'yield' },
  ),
  // fp-ts has no generators. Its fastest spelling is nested, data-first flatMap.
  'fp-ts flatMap': {
    prelude: {
      Result: `import E from 'fp-ts/lib/Either.js'; const { flatMap, right: succeed, left: fail } = E;`,
      Option: `import O from 'fp-ts/lib/Option.js'; const { flatMap, some: succeed } = O; const fail = () => O.none;`,
    },
    define: ({ name, steps, result }) =>
      `const ${name} = (n) => ${nest(steps, `succeed(${result})`, ([v, step], inner) => `flatMap(${step}, (${v}) => ${inner})`)};`,
  },
};

/** A module for each library that has `monad`. `write` gets a function that defines a block. */
export const inEveryLibrary = (monad, write) =>
  Object.fromEntries(
    Object.entries(libraries)
      .filter(([, { prelude }]) => prelude[monad])
      .map(([name, { prelude, define }]) => [
        name,
        `${prelude[monad]}\n${write((block) => define(block, monad))}`,
      ]),
  );
