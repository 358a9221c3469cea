import { expect, it } from 'vitest';
import { authored, compile, evaluate } from './compile.js';
import { followOnceAdvice } from './follow-once-advice.js';
import { ordinarySearches } from './ordinary-searches.js';

it('compiles nine of ten ordinary searches once the report has been followed, with the same answers', () => {
  const outcomes = Object.entries(ordinarySearches).map(([name, source]) => {
    const [warning] = compile(source, { report: true }).skipped;
    const followed = followOnceAdvice(source, warning);
    const { code } = compile(followed);
    const answers = evaluate(source);
    expect(answers.length).toBeGreaterThan(1);
    expect([evaluate(followed), evaluate(code)]).toEqual([answers, answers]);
    const isCompiled = !authored(code).includes('yield*');
    return [name, isCompiled ? followed.split('$.once').length - 1 : 'not compiled'];
  });

  // Each number counts the steps that the report has named.
  expect(Object.fromEntries(outcomes)).toEqual({
    'Pythagorean triples': 0,
    'a method on each word': 1,
    'a join with a label': 1,
    'a join of three tables': 1,
    'variants of a product': 2,
    'moves of a knight': 1,
    permutations: 1,
    'queens in a loop': 'not compiled',
    'paths through a graph': 2,
    'free slots for a meeting': 1,
  });
});
