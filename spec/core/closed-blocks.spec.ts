import { do_, err, List, Result, Task } from 'do-gen';
import { describe, expect, it } from 'vitest';
import { pause } from '../support/tasks.js';

describe('a closed block that runs on', () => {
  const message = /block "poll" was closed but keeps running/;
  const swallowing = (M, work) =>
    do_(M, function* poll($) {
      for (;;) {
        try {
          try {
            yield* $(work);
          } finally {
            JSON.parse('{');
          }
        } catch {
          continue;
        }
      }
    });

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
