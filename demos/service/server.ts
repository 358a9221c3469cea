// HTTP in, HTTP out. A request's task is aborted when its client goes away.
import type { IncomingMessage, RequestListener } from 'node:http';
import { json } from 'node:stream/consumers';
import { Task } from 'do-gen';
import { placeOrder } from './orders.js';
import type { Services } from './orders.js';

// A kind of error that is missing here does not compile.
const STATUS = {
  malformed: 400,
  declined: 402,
  'sold out': 409,
  invalid: 422,
  unavailable: 502,
  timeout: 504,
};

const answer = (request: IncomingMessage, services: Services): Task<[number, unknown]> =>
  Task.toResult(
    Task.try(
      () => json(request),
      () => ({ kind: 'malformed' }),
    ).flatMap((body) => placeOrder(body).run(services)),
  ).map((result) => (result.ok ? [201, result.value] : [STATUS[result.error.kind], result.error]));

/** Handles requests, and tells `onCancelled` of each that it gave up after cleaning up. */
export const orderService =
  (services: Services, onCancelled: () => void): RequestListener =>
  async (request, response) => {
    const controller = new AbortController();
    response.on('close', () => controller.abort());
    try {
      const [status, body] = (await answer(request, services).run(controller)).unwrap();
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    } catch (exception) {
      if (exception === controller.signal.reason) return onCancelled();
      console.error(exception);
      response.writeHead(500).end();
    }
  };
