// Random trees of Task operations and blocks, and a world that runs them under fast-check's scheduler.
import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { setImmediate as tick } from 'node:timers/promises';
import { do_, err, ok, readerT, Task } from 'do-gen';
import fc from 'fast-check';
import { vi } from 'vitest';

const U = Task.uninterruptible;
const App = readerT(Task);

/** Ways to write the same task. */
const LAWS = [
  (t) => t,
  (t) => t.map((x) => x),
  (t) => t.flatMap(Task.pure),
  (t) => Task.pure().flatMap(() => t),
  (t) =>
    do_(Task, function* () {
      return yield* t;
    }),
  (t) =>
    do_(Task, function* () {
      yield* ok();
      return yield* Task.pure(yield* t);
    }),
];

const node = (kind, fields = {}) =>
  fc.record({ kind: fc.constant(kind), law: fc.nat(LAWS.length - 1), ...fields });
const outcome = fc.constantFrom('ok', 'ok', 'ok', 'ok', 'ok', 'fail', 'throw');

export const { trees } = fc.letrec((tie) => {
  const inner = tie('trees');
  const several = fc.array(inner, { minLength: 2, maxLength: 3 });
  const holder = (kind) => node(kind, { inner, acquired: outcome, released: outcome });
  return {
    trees: fc.oneof(
      { maxDepth: 4, depthSize: 'xlarge' },
      fc.oneof(node('wait', { outcome }), node('wait', { outcome }), node('sleep'), node('pure')),
      ...['bracket', 'finally', 'async finally', 'stack finally'].map(holder),
      ...['uninterruptible', 'timeout', 'retry', 'toResult', 'within'].map((kind) =>
        node(kind, { inner }),
      ),
      ...['sequence', 'orElse', 'race'].map((kind) => node(kind, { several })),
      ...['all', 'each'].map((kind) =>
        node(kind, { several, concurrency: fc.constantFrom(1, 2, Infinity) }),
      ),
    ),
  };
});

const context = new AsyncLocalStorage();

function build(root, { pause, log, resources }, rewrite) {
  const wait = (name, outcome) =>
    Task.from(async (signal) => {
      log.push(`${name} starts, aborted: ${signal.aborted}`);
      await pause();
      if (outcome === 'throw') throw `${name} threw`;
      return outcome === 'ok' ? ok(name) : err(`${name} failed`);
    });

  function grow(tree, path, holder) {
    const spell = LAWS[rewrite ? tree.law : 0];
    const inner = (held = holder) => grow(tree.inner, `${path}.0`, held);
    const several = () => tree.several.map((branch, i) => grow(branch, `${path}.${i}`, holder));
    const acquire = wait(`${path} acquire`, tree.acquired).map(() => {
      const resource = { holder, releases: [], open: true };
      resources.push(resource);
      return resource;
    });
    const release = (resource) =>
      Task.defer(() => {
        const holds = resources.filter((other) => other.holder === resource && other.open).length;
        resource.releases.push({ context: context.getStore(), holds });
        return Task.promise(pause).flatMap(() => {
          resource.open = false;
          return wait(`${path} release`, tree.released);
        });
      });
    const guarded = function* () {
      const resource = yield* spell(U(acquire));
      try {
        return yield* inner(resource);
      } finally {
        yield* spell(U(release(resource)));
      }
    };

    const kinds = {
      wait: () => wait(path, tree.outcome),
      sleep: () => Task.sleep(1),
      pure: () => Task.pure(path).tap((name) => log.push(name)),
      bracket: () =>
        Task.bracket(acquire, inner, (resource, { kind }) => {
          log.push(`${path} ends in ${kind}`);
          return release(resource);
        }),
      finally: () => do_(Task, guarded),
      'stack finally': () => do_(App, guarded).run(),
      'async finally': () =>
        do_(Task, async function* () {
          const resource = yield* spell(U(acquire));
          try {
            await pause();
            return yield* inner(resource);
          } finally {
            yield* spell(U(release(resource)));
          }
        }),
      // A library's transaction, which takes time to begin and to end, and may try once more.
      within: () =>
        Task.within(async (body) => {
          await pause();
          const resource = { holder, releases: [], open: true };
          resources.push(resource);
          try {
            return await body(resource).catch((error) =>
              tree.law % 2 ? body(resource) : Promise.reject(error),
            );
          } finally {
            const holds = resources.filter(
              (other) => other.holder === resource && other.open,
            ).length;
            resource.releases.push({ context: context.getStore(), holds });
            await pause();
            resource.open = false;
          }
        }, inner),
      each: () => Task.each(several(), (task) => task, { concurrency: tree.concurrency }),
      uninterruptible: () => U(inner()),
      timeout: () => Task.timeout(inner(), 1, () => `${path} timed out`),
      retry: () => Task.retry(inner(), { times: 1, delay: tree.law % 2 ? 1 : undefined }),
      toResult: () => Task.toResult(inner()),
      orElse: () => several().reduce((first, next) => first.orElse(() => next)),
      race: () => Task.race(several()),
      all: () => Task.all(several(), { concurrency: tree.concurrency }),
      // Associativity.
      sequence: () =>
        rewrite
          ? several().reduceRight((rest, first) => first.flatMap(() => rest))
          : several().reduce((first, next) => first.flatMap(() => next)),
    };
    return spell(kinds[tree.kind]());
  }
  return grow(root, 'root');
}

/** Runs a tree, and aborts it once the scheduler has let `abortAt` waits end. */
export async function runTree(tree, scheduler, { abortAt, rewrite }) {
  const schedule = scheduler[fc.cloneMethod]();
  const pause = () => schedule.schedule(Promise.resolve());
  const [log, resources, timers] = [[], [], new Set()];
  // Only the scheduler says when time has passed, or a slow machine would add rests.
  vi.stubGlobal('performance', { now: () => 0 });
  vi.stubGlobal('clearTimeout', (timer) => timers.delete(timer));
  vi.stubGlobal('setTimeout', (fire) => {
    const timer = pause().then(() => timers.delete(timer) && fire());
    timers.add(timer);
    return timer;
  });

  const controller = new AbortController();
  let settled;
  const settle = (ending) => {
    settled = {
      ending,
      log: [...log],
      resources: resources.map(({ releases, open }) => ({ releases: [...releases], open })),
      timers: timers.size,
      listeners: getEventListeners(controller.signal, 'abort').length,
    };
  };
  try {
    const task = build(tree, { pause, log, resources }, rewrite);
    context.run('task', () => task.run(controller).then(settle, (threw) => settle({ threw })));
    let points = 0;
    for (await tick(); schedule.count() > 0; await tick()) {
      if (!settled && points++ === abortAt)
        context.run('aborter', () => controller.abort('reason'));
      else await schedule.waitNext(1);
    }
    return { ...settled, points, later: log.slice(settled?.log.length) };
  } finally {
    vi.unstubAllGlobals();
  }
}
