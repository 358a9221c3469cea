// Starts the order service, sends it one request of each kind, and stops it.
import { once } from 'node:events';
import { startShop } from './start.js';

const { url, db, events, stop } = await startShop({ tea: 10, cups: 1 });

const tea = { item: 'tea', units: 2 };
const order = (reference: string, card: string, lines = [tea]): string =>
  JSON.stringify({ reference, card, lines });

for (const [title, body] of Object.entries({
  'a good order': order('a', 'good'),
  'the provider fails once': order('b', 'flaky'),
  'the provider hangs once': order('c', 'slow'),
  'the provider is down': order('d', 'down'),
  'the card is declined': order('e', 'declined'),
  'the second item is sold out': order('f', 'good', [tea, { item: 'cups', units: 5 }]),
  'three fields are wrong': order('', '', [{ item: 'tea', units: 0 }]),
  'the body is not JSON': '{',
})) {
  const response = await fetch(url, { method: 'POST', body });
  console.log(`${title}: ${response.status} ${await response.text()}`);
}

const client = new AbortController();
events.once('charging g', () => client.abort());
const leaving = fetch(url, { method: 'POST', body: order('g', 'stuck'), signal: client.signal });
await Promise.allSettled([leaving, once(events, 'cancelled')]);
console.log('the client goes away: cancelled and rolled back');

for (const table of ['orders', 'stock']) {
  const { rows } = await db.connection.query(`select * from ${table} order by 1`);
  console.log(`${table}: ${JSON.stringify(rows)}`);
}
await stop();
