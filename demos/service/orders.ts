// The service's logic: blocks over readerT(Task), whose error types are inferred.
import { doFn, err, readerT, Task } from 'do-gen';
import { z } from 'zod';
import { sql, transaction } from './database.js';
import type { Database } from './database.js';

export type Services = { db: Database; paymentsUrl: string };
const App = readerT(Task).typed<Services>();

const Order = z.object({
  reference: z.string().min(1),
  card: z.string().min(1),
  lines: z.array(z.object({ item: z.string(), units: z.int().min(1).max(1000) })).min(1),
});
type Order = z.infer<typeof Order>;

const chargeOnce = doFn(App, function* ({ reference, card }: Order) {
  const { paymentsUrl } = yield* App.ask();
  const url = `${paymentsUrl}?${new URLSearchParams({ reference, card })}`;
  const { status } = yield* Task.try(
    (signal) => fetch(url, { method: 'POST', signal }),
    () => ({ kind: 'unavailable' }),
  );
  if (status === 402) return yield* err({ kind: 'declined' });
  if (status !== 204) return yield* err({ kind: 'unavailable' });
});

// The provider charges a reference only once, so it is safe to try again.
const charge = doFn(App, function* (order: Order) {
  yield* chargeOnce(order)
    .mapBase((task) => Task.timeout(task, 500, () => ({ kind: 'timeout' })))
    .mapBase((task) =>
      Task.retry(task, {
        times: 2,
        delay: (tries) => 2 ** tries,
        when: ({ kind }) => kind !== 'declined',
      }),
    );
});

const record = doFn(App, function* (order: Order) {
  const { db } = yield* App.ask();
  const insert = 'insert into orders (reference) values ($1) returning id';
  const [row] = yield* sql<{ id: number }>(db, insert, order.reference);
  for (const { item, units } of order.lines) {
    const take = 'update stock set units = units - $2 where item = $1 and units >= $2 returning 1';
    const taken = yield* sql(db, take, item, units);
    if (taken.length === 0) return yield* err({ kind: 'sold out', item });
    yield* sql(db, 'insert into lines values ($1, $2, $3)', row?.id, item, units);
  }
  yield* charge(order);
  return { id: row?.id };
});

/** Validates an order, reserves its stock and charges its card: all of that or none. */
export const placeOrder = doFn(App, function* (body: unknown) {
  const { db } = yield* App.ask();
  const order = yield* Task.fromSchema(Order, body).mapErr((issues) => ({
    kind: 'invalid',
    problems: issues.map(({ path, message }) => `${path?.join('.')}: ${message}`),
  }));
  return yield* record(order).mapBase((task) => transaction(db, task));
});
