/** @module-tag slow */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { startShop } from '../../demos/service/start.js';

it('npm run demo:service answers each kind of request, and stops', async () => {
  const { stdout, stderr } = await promisify(execFile)('npm', ['run', '--silent', 'demo:service']);
  expect(stdout.match(/(?<=: )\d{3}/g).join(' ')).toBe('201 201 201 502 402 409 422 400');
  expect(stdout).toMatch(/reference: .*card: .*lines\.0\.units: /);
  expect(stdout).toContain('stock: [{"item":"cups","units":1},{"item":"tea","units":4}]');
  expect(stderr).toBe('');
});

it('keeps the database consistent under 200 requests, of which some disconnect', async () => {
  const stock = { tea: 1000, cups: 30 };
  const { url, db, events, stop } = await startShop(stock);
  onTestFinished(stop);
  const leftInTransaction = [];

  async function request(n) {
    const reference = `r${n}`;
    const client = new AbortController();
    let card = ['good', 'flaky', 'good', 'declined', 'good', 'down'][n % 6];
    if (n % 10 === 0) {
      card = 'stuck';
      events.once(`charging ${reference}`, () => client.abort(leftInTransaction.push(reference)));
    }
    // These leave at any moment: before the request is read, in the queue, or around the commit.
    if (n % 10 === 5) setTimeout(() => client.abort(), n * 10);
    const lines = [{ item: 'tea', units: 2 }, ...(n % 2 ? [{ item: 'cups', units: 1 }] : [])];
    const body = JSON.stringify({ reference, card, lines });
    const response = await fetch(url, { method: 'POST', body, signal: client.signal }).catch(
      () => {},
    );
    return { reference, status: response?.status ?? 'left' };
  }
  const outcomes = await Promise.all(Array.from({ length: 200 }, (_, n) => request(n)));
  await db.turns.waitForUnlock();

  const rows = async (text) => (await db.connection.query(text)).rows;
  const stored = (await rows('select reference from orders')).map(({ reference }) => reference);
  const answered = outcomes.filter(({ status }) => status !== 'left');
  expect(
    answered.filter(({ reference, status }) => stored.includes(reference) !== (status === 201)),
  ).toEqual([]);
  expect(leftInTransaction).toHaveLength(20);
  expect(stored.filter((reference) => leftInTransaction.includes(reference))).toEqual([]);
  expect(outcomes.map(({ status }) => status)).toEqual(expect.arrayContaining([201, 402, 502]));
  expect(
    await rows(`select item, (units + (select sum(units) from lines where item = stock.item))::int as units
                from stock order by item desc`),
  ).toEqual(Object.entries(stock).map(([item, units]) => ({ item, units })));
  expect(await rows('select id from orders except select order_id from lines')).toEqual([]);
  expect(db.connection.isInTransaction()).toBe(false);
});
