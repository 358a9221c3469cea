// Straight-line blocks. Every step checks its input; "failing" fails at the second step, or the only one.
import { inEveryLibrary } from './support/libraries.js';

function stepsCase(monad, count, failing, sometimes = false) {
  const names = Array.from({ length: count }, (_, i) => `v${i}`);
  const steps = names.map((name, i) => {
    const input = names[i - 1] ?? 'n';
    return [
      name,
      failing && i === Math.min(1, count - 1) ? `step(-1 - ${input})` : `step(${input})`,
    ];
  });
  return {
    name: `${monad}, ${count} step${count > 1 ? 's' : ''}${failing ? ', failing' : ''}${sometimes ? ', rarely failing' : ''}`,
    compile: 'do_ inline',
    variants: inEveryLibrary(
      monad,
      (
        define,
      ) => `const step = (x) => (${sometimes ? '(x & 255) === 255' : 'x < 0'} ? fail('negative') : succeed(x + 1));
        ${define({ name: 'block', steps, result: names.join(' + ') })}
        export default block;`,
    ),
  };
}

const cases = ['Result', 'Option'].flatMap((monad) => [
  ...[1, 5, 20].flatMap((count) =>
    [false, true].map((failing) => stepsCase(monad, count, failing)),
  ),
  // Where no step ever fails, V8 can fold a whole flatMap chain away. Here 2% of the calls fail.
  stepsCase(monad, 5, false, true),
]);

const variantsOf = (name) => cases.find((one) => one.name === name).variants;

// A copy should come out level, which shows how far to trust a run.
const succeeding = variantsOf('Result, 5 steps');
succeeding['flatMap again'] = succeeding.flatMap;

const { flatMap, doFn } = variantsOf('Result, 5 steps, failing');
const traced = {
  name: 'Result, 5 steps, failing, traced',
  variants: {
    flatMap,
    doFn: `import { traceFailures } from 'do-gen/trace'; traceFailures();\n${doFn}`,
  },
};

export default [...cases, traced];
