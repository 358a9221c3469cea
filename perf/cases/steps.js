// Straight-line blocks. Every step checks its input; "failing" fails at the second step, or the only one.
import { inEveryLibrary } from '../support/libraries.js';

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

export default ['Result', 'Option'].flatMap((monad) => [
  ...[1, 5, 20].flatMap((count) =>
    [false, true].map((failing) => stepsCase(monad, count, failing)),
  ),
  // Where no step ever fails, V8 can fold a whole flatMap chain away. Here 2% of the calls fail.
  stepsCase(monad, 5, false, true),
]);
