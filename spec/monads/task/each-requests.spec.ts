// Task.each over HTTP. As after `for await`, a server can still answer, and a client lets go of its download.
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import { text } from 'node:stream/consumers';
import { err, ok, Task } from 'do-gen';
import { describe, expect, it, onTestFinished } from 'vitest';
import { endings, forAwait, taskEach } from '../../support/task-loops.js';
import { limited } from '../../support/tasks.js';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

// Each protocol starts a server and an upload. It gives the upload, and a promise of the answer's stream.
const protocols = {
  async 'HTTP/1.1'(server = http.createServer()) {
    const upload = http.request(await listen(server), { method: 'POST', agent: false });
    upload.flushHeaders();
    return { server, upload, answer: once(upload, 'response').then(([answer]) => answer) };
  },
  async 'HTTP/2'(server = http2.createServer().on('request', () => {})) {
    const session = http2.connect(await listen(server));
    onTestFinished(() => session.destroy());
    const upload = session.request({ ':method': 'POST' });
    return { server, upload, answer: Promise.resolve(upload) };
  },
};

describe.each(Object.entries(protocols))("a server's request over %s", (_, start) => {
  /** Sends `a`, and gives what the client hears from a server that answers with the result of `handle`. */
  async function exchange(handle, isWhole) {
    const { server, upload, answer } = await start();
    const heard = answer.then(text).catch((exception) => exception.code);
    upload[isWhole ? 'end' : 'write']('a');
    const [request, response] = await once(server, 'request');
    response.end(JSON.stringify(await handle(request, upload)));
    return heard;
  }

  const cases = endings.flatMap((ending) => [
    [ending, 'whole'],
    ...(ending === 'complete' ? [] : [[ending, 'unfinished']]),
  ]);

  it.each(cases)('is answered as after for await: %s, %s body', async (ending, body) => {
    const outcome = ending === 'exception' ? 'threw boom' : ending;
    for (const loop of [forAwait, taskEach]) {
      const heard = await exchange((request) => loop(request, ending), body === 'whole');
      expect(heard).toBe(JSON.stringify({ seen: ['a'], outcome }));
    }
  });

  it('is answered after a timeout has cancelled a pending read', async () => {
    const handle = (request) => limited(Task.each(request, ok), 20).run();
    expect(await exchange(handle)).toBe(JSON.stringify(err('late')));
  });

  it('is answered if more of the body comes after the timeout', async () => {
    async function handle(request, upload) {
      const result = await limited(Task.each(request, ok), 20).run();
      upload.write('b');
      await new Promise((resolve) => request.on('close', resolve));
      return result;
    }
    expect(await exchange(handle)).toBe(JSON.stringify(err('late')));
  });

  it('is answered after a job has failed during a pending read', async () => {
    const job = () => Task.sleep(5).flatMap(() => err('no'));
    const handle = (request) => Task.each(request, job, { concurrency: 2 }).run();
    expect(await exchange(handle)).toBe(JSON.stringify(err('no')));
  });

  it('is answered after an abort that came before the first read', async () => {
    const controller = new AbortController();
    const handle = (request) =>
      Task.pure(0)
        .tap(() => controller.abort('reason'))
        .flatMap(() => Task.each(request, ok))
        .run(controller)
        .catch((reason) => reason);
    expect(await exchange(handle)).toBe('"reason"');
  });
});

it.each([forAwait, taskEach])('%o throws if the client goes away', async (loop) => {
  const { server, upload, answer } = await protocols['HTTP/1.1']();
  answer.catch(() => {});
  const [request] = await once(server, 'request');
  const reading = loop(request, 'complete');
  upload.destroy();
  expect(await reading).toEqual({ seen: [], outcome: 'threw ECONNRESET' });
});

describe("a client's response loses its connection", () => {
  async function download(read) {
    const server = http.createServer((_, response) => response.write('a'));
    const [response] = await once(http.get(await listen(server), { agent: false }), 'response');
    const { socket } = response;
    await read(response);
    return socket.destroyed;
  }

  it.each(['failure', 'exception', 'cancellation'])('as after for await: %s', async (ending) => {
    for (const loop of [forAwait, taskEach]) {
      expect(await download((response) => loop(response, ending))).toBe(true);
    }
  });

  it('when a timeout cancels a pending read', async () => {
    expect(await download((response) => limited(Task.each(response, ok), 20).run())).toBe(true);
  });
});
