// Also runs with the plugin on, so each block names its dictionary.
import { do_, err, List, none, Option, Result, Task } from 'do-gen';
import { beforeEach, describe, expect, it } from 'vitest';
import { pause } from '../support/tasks.js';

describe('a closed block that runs on', () => {
  const message = /block "poll" was closed but keeps running/;
  const breaks = () => JSON.parse('{');
  const swallowing = (M, work) =>
    do_(M, function* poll($) {
      for (;;) {
        try {
          try {
            yield* $(work);
          } finally {
            breaks();
          }
        } catch {
          continue;
        }
      }
    });

  // These loops end some day, so that a block which is never given up fails its test and does not hang.
  let turns;
  beforeEach(() => void (turns = 0));
  const goesOn = () => ++turns < 5000;

  it('is given up when a catch swallows the abort', async () => {
    const controller = new AbortController();
    const running = swallowing(Task, pause).run(controller);
    controller.abort();
    await expect(running).rejects.toThrow(message);
  });

  it('is given up when a catch swallows a failure', async () => {
    expect(() => swallowing(Result, err('e'))).toThrow(message);
    expect(() => swallowing(List, [])).toThrow(message);
    await expect(swallowing(Task, err('e')).run()).rejects.toThrow(message);
  });

  it('is given up in a loop that has a condition', () => {
    const run = () =>
      do_(Result, function* poll() {
        do {
          try {
            try {
              yield* err('e');
            } finally {
              breaks();
            }
          } catch {
            continue;
          }
        } while (goesOn());
      });
    expect(run).toThrow(message);
  });

  it('is given up when a catch swallows what a disposal throws', () => {
    const run = () =>
      do_(Option, function* poll() {
        while (goesOn()) {
          try {
            using _ = { [Symbol.dispose]: breaks };
            yield* none;
          } catch {
            continue;
          }
        }
      });
    expect(run).toThrow(message);
  });

  it('is given up when a finally goes on with the loop', () => {
    const run = () =>
      do_(Result, function* poll() {
        while (goesOn()) {
          try {
            yield* err('e');
          } finally {
            continue;
          }
        }
      });
    expect(run).toThrow(message);
  });

  it('is given up when the loop is in a bare helper', () => {
    function* helper() {
      while (goesOn()) {
        try {
          yield* err('e');
        } finally {
          continue;
        }
      }
    }
    const run = () =>
      do_(Result, function* poll() {
        yield* helper();
      });
    expect(run).toThrow(message);
  });

  it("ends at once when a bare helper's finally fails too", () => {
    function* helper() {
      try {
        yield* err('e');
      } finally {
        yield* err('again');
      }
    }
    const failed = do_(Result, function* poll() {
      while (goesOn()) yield* helper();
    });
    expect([failed, turns]).toEqual([err('again'), 1]);
  });

  it("is given up when a bare helper's finally resumes the loop", async () => {
    function* helper() {
      try {
        yield* pause;
      } finally {
        yield* Task.promise(async () => {});
      }
    }
    const controller = new AbortController();
    const running = do_(Task, function* poll() {
      for (;;) yield* helper();
    }).run(controller);
    controller.abort();
    await expect(running).rejects.toThrow(message);
  });
});
