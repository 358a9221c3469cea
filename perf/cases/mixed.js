// Runs 24 different Result blocks in turn, so that no call site in a library sees just one shape.
// In do-gen's processes, blocks of other monads have used the shared code first.
import { inEveryLibrary } from './support/libraries.js';

const blocks = Array.from({ length: 24 }, (_, b) => {
  const names = Array.from({ length: 2 + (b % 5) }, (_, i) => `v${i}`);
  return {
    name: `block${b}`,
    steps: names.map((name, i) => [name, `step${(b + i) % 4}(n + ${i})`]),
    result: `({ field${b}: [${names}] })`,
  };
});

const variants = inEveryLibrary(
  'Result',
  (define) => `const step0 = (x) => succeed(x);
    const step1 = (x) => succeed('text');
    const step2 = (x) => succeed({ x });
    const step3 = (x) => (x % 8 ? succeed([x]) : fail('eighth'));
    ${blocks.map(define).join('\n')}
    const blocks = [${blocks.map(({ name }) => name)}];
    export default (n) => blocks.map((block) => block(n));`,
);
for (const name of ['do_ inline', 'doFn'])
  variants[name] += `import '../cases/support/other-monads.js';`;

export default { name: '24 mixed blocks', compile: 'do_ inline', variants };
