// Starts the service and a flaky payment provider, both on loopback.
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import type { RequestListener } from 'node:http';
import { openDatabase } from './database.js';
import type { Database } from './database.js';
import { orderService } from './server.js';

/** The card says how the provider behaves. A flaky or slow one works on the second try. */
function paymentProvider(events: EventEmitter): RequestListener {
  const seen = new Set<string | null>();
  return (request, response) => {
    const query = new URLSearchParams(request.url?.split('?')[1]);
    const [card, reference] = [query.get('card'), query.get('reference')];
    const isFirstTry = !seen.has(reference);
    seen.add(reference);
    events.emit(`charging ${reference}`);
    if (card === 'stuck' || (card === 'slow' && isFirstTry)) return;
    const isDown = card === 'down' || (card === 'flaky' && isFirstTry);
    response.writeHead(isDown ? 503 : card === 'declined' ? 402 : 204).end();
  };
}

async function listen(listener: RequestListener): Promise<{ url: string; close(): void }> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === 'object' && address?.port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** A running shop. Its events are `charging <reference>` and `cancelled`. */
export type Shop = { url: string; db: Database; events: EventEmitter; stop(): Promise<void> };

export async function startShop(stock: Record<string, number>): Promise<Shop> {
  const events = new EventEmitter();
  const db = await openDatabase(stock);
  const payments = await listen(paymentProvider(events));
  const services = { db, paymentsUrl: payments.url };
  const orders = await listen(orderService(services, () => events.emit('cancelled')));
  async function stop(): Promise<void> {
    orders.close();
    payments.close();
    await db.turns.runExclusive(() => db.connection.close());
  }
  return { url: orders.url, db, events, stop };
}
