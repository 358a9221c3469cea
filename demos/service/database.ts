// An embedded PostgreSQL. It has one connection, so transactions take turns.
import { PGlite } from '@electric-sql/pglite';
import { Mutex } from 'async-mutex';
import { ok, Task } from 'do-gen';

export type Database = { connection: PGlite; turns: Mutex };

export async function openDatabase(stock: Record<string, number>): Promise<Database> {
  const connection = await PGlite.create();
  await connection.exec(`
    create table stock (item text primary key, units int not null);
    create table orders (id serial primary key, reference text not null);
    create table lines (order_id int references orders, item text references stock, units int);`);
  for (const row of Object.entries(stock)) {
    await connection.query('insert into stock values ($1, $2)', row);
  }
  return { connection, turns: new Mutex() };
}

/** Gives the rows of a statement. A database error is a fault, so it is an exception. */
export const sql = <Row>(db: Database, text: string, ...values: unknown[]): Task<Row[]> =>
  Task.promise(() => db.connection.query<Row>(text, values)).map(({ rows }) => rows);

/** Commits if `work` succeeds, and rolls back if it fails, throws or is aborted. */
export const transaction = <A, E>(db: Database, work: Task<A, E>): Task<A, E> =>
  Task.bracket(
    Task.promise(() => db.turns.acquire()),
    () =>
      Task.bracket(
        sql(db, 'begin'),
        () => work,
        (_, ending) => sql(db, ending.ok ? 'commit' : 'rollback'),
      ),
    (endTurn) => ok(endTurn()),
  );
