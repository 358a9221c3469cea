// Vitest fails the run on any unhandled rejection, which covers that promise here too.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runTree, trees } from '../../support/task-trees.js';

it('cleans up a random tree wherever an abort comes, however the tree is spelled', async () => {
  const seen = { aborts: 0, resources: 0, endings: new Set() };
  await fc.assert(
    fc.asyncProperty(trees, fc.scheduler(), async (tree, scheduler) => {
      const { points } = await runTree(tree, scheduler, {});
      fc.pre(points <= 30);
      for (let abortAt = 0; abortAt <= points; abortAt++) {
        const run = await runTree(tree, scheduler, { abortAt });
        const releasedOnce = { releases: [{ context: 'task', holds: 0 }], open: false };
        expect(run).toMatchObject({ timers: 0, listeners: 0, later: [] });
        expect(run.resources).toEqual(run.resources.map(() => releasedOnce));
        expect(run.log.filter((line) => line.endsWith('aborted: true'))).toEqual([]);
        if (abortAt < points) expect(run.ending.threw).toMatch(/^reason$|threw$/);
        expect(await runTree(tree, scheduler, { abortAt, rewrite: true })).toEqual(run);

        seen.aborts++;
        seen.resources += run.resources.length;
        for (const line of run.log) seen.endings.add(/ends in (\w+)/.exec(line)?.[1]);
      }
    }),
  );
  expect(seen.aborts).toBeGreaterThan(500);
  expect(seen.resources).toBeGreaterThan(500);
  expect(seen.endings).toEqual(new Set([undefined, 'success', 'failure', 'exception', 'abort']));
});
