// A program written against version 0.4.0. It must keep compiling and running as it is: never edit it.
import { all, binder, do_, doFn, err, foldM, fromResult, guard, List, Monoid, none } from 'do-gen';
import { ok, Option, optionT, promised, Reader, readerT, Result, resultT, some } from 'do-gen';
import { State, stateT, Task, traverse, writer, writerT } from 'do-gen';
import type { Binder, ErrorOf, Kind, ListLambda, MonadWith, ResultLambda, Step } from 'do-gen';
import type { TaskLambda, TypeLambda, ValueOf, Writer } from 'do-gen';

const count = (text: string) => (/^\d+$/.test(text) ? ok(Number(text)) : err('not a number'));
const email = (text: string) => (text.includes('@') ? ok(text) : err('not an address'));

const messageOf = (exception: unknown) => (exception instanceof Error ? exception.message : '?');
function attempt<A>(run: () => A): Result<A, string> {
  return Result.try(run, messageOf);
}

// Validation

type LineForm = { quantity: string; gifts: string };
type OrderForm = { email: string; tip?: string; lines: LineForm[] };
type Problem = { path: (string | number)[]; error: string };

const parseLine = doFn(Result, function* (form: LineForm) {
  const line = yield* Result.validateNested({
    quantity: count(form.quantity),
    gifts: count(form.gifts),
  });
  if (line.gifts > line.quantity) return yield* err([{ path: ['gifts'], error: 'too many' }]);
  return line;
});

const parseOrder = (form: OrderForm) =>
  Result.validateNested({
    email: email(form.email),
    lines: form.lines.map(parseLine),
    ...(form.tip !== undefined && { tip: count(form.tip) }),
  });

const itemsIn = (order: ValueOf<typeof parseOrder>): number =>
  order.lines.reduce((sum, line) => sum + line.quantity, order.tip ?? 0);

type BoxForm = { weight: string; inside: BoxForm[] };
type Box = { weight: number; inside: Box[] };

const parseBox = (form: BoxForm): Result<Box, Problem[]> =>
  Result.validateNested({ weight: count(form.weight), inside: form.inside.map(parseBox) });

const box = (weight: number, ...inside: Box[]): Box => ({ weight, inside });

/** A box that holds a box, and so on, with a box of the weight `last` at the bottom. */
const nested = (depth: number, last: number): Box =>
  Array.from({ length: depth }).reduce<Box>((inner) => box(1, inner), box(last));

async function validation() {
  const lines = [
    { quantity: '1', gifts: '2' },
    { quantity: 'six', gifts: '0' },
  ];
  const registered = (text: string) => Task.sleep(1).flatMap(() => email(text));
  const invite = doFn(Task, function* (host: string, guests: string[]) {
    const checked = yield* Task.all({
      host: Task.toResult(registered(host)),
      guests: Task.all(guests.map((guest) => Task.toResult(registered(guest)))),
    });
    return yield* Result.validateNested(checked);
  });
  const noted: { name: Result<string>; note?: Result<string> } = { name: ok('tea') };
  const optional: Result<{ name: string; note?: string }> = all(Result, noted);
  return {
    good: parseOrder({ email: 'a@b', tip: '2', lines: [{ quantity: '3', gifts: '1' }] }).map(
      itemsIn,
    ),
    bad: parseOrder({ email: 'otter', lines }),
    tree: parseBox({ weight: '1', inside: [{ weight: 'x', inside: [] }] }),
    invited: await invite('a@b', ['c@d', 'e']).run(),
    optional,
  };
}

// Blocks for any monad

const parsePort = <F extends TypeLambda>(M: MonadWith<F, 'fail'>, text: string) =>
  do_(M, function* ($) {
    const port = yield* $(fromResult(M, count(text)));
    if (port > 65_535) return yield* $(M.fail('too large'));
    return port;
  });

function weighIn<F extends TypeLambda>(M: MonadWith<F, 'fail'>) {
  const $ = binder(M);
  const weigh: (box: Box) => Kind<F, number, 'negative'> = doFn(M, function* ({ weight, inside }) {
    yield* $(guard(M, weight >= 0, 'negative'));
    let total = weight;
    for (const inner of inside) total += yield* $(weigh(inner));
    return total;
  });
  return weigh;
}

const twice = <F extends TypeLambda, A, E>(M: MonadWith<F, 'fail'>, m: Kind<F, A, E>) =>
  do_(M, function* ($) {
    const pair: [A, A] = [yield* $(m), yield* $(m)];
    return pair;
  });

async function anyMonad() {
  const exact: Result<number, 'not a number' | 'too large'> = parsePort(Result, '99999');
  const plus = (total: number, text: string) => count(text).map((n) => total + n);
  return {
    ports: [
      exact,
      parsePort(Option, 'x'),
      parsePort(List, '80'),
      await parsePort(Task, '443').run(),
      await parsePort(promised(Result), 'x'),
      parsePort(resultT(State), '8080').run().run(0),
      parsePort(stateT(Result), 'x').run(0),
    ],
    weights: [
      weighIn(Result)(box(1, box(2), box(-3))),
      weighIn(Option)(box(1, box(2))),
      weighIn(List)(nested(20, 5)),
      await weighIn(Task)(nested(20_000, 5)).run(),
    ],
    twice: [twice(List, [1, 2]), twice(Result, count('7'))],
    folded: foldM(Result, ['1', '2'], 0, plus),
  };
}

// Helpers that take `$`

function* oneOf<A>($: Binder<ListLambda>, items: readonly A[], taken: readonly A[]) {
  return yield* $(items.filter((item) => !taken.includes(item)));
}

function* repeat<F extends TypeLambda, A, E>($: Binder<F>, times: number, m: Kind<F, A, E>) {
  const values: A[] = [];
  while (values.length < times) values.push(yield* $(m));
  return values;
}

const pause = ($: Binder<TaskLambda>, ms: number) => $(Task.sleep(ms));

function* sumOf(texts: string[]): Generator<Step<ResultLambda, 'not a number'>, number> {
  const [first, ...rest] = texts;
  return first === undefined ? 0 : (yield* count(first)) + (yield* sumOf(rest));
}

async function helpers() {
  const paused = do_(Task, function* ($) {
    yield* pause($, 1);
    return yield* $(count('4'));
  });
  return {
    seats: do_(List, function* ($) {
      const first = yield* oneOf($, ['a', 'b', 'c'], ['c']);
      return first + (yield* oneOf($, ['a', 'b', 'c'], [first]));
    }),
    repeated: do_(Option, function* ($) {
      return yield* repeat($, 2, some(1));
    }),
    sum: do_(Result, function* () {
      return yield* sumOf(['1', '2', '3']);
    }),
    paused: await paused.run(),
  };
}

// Recursive searches

const pick = binder(List);

const queens: (size: number, rows: number) => List<number[]> = doFn(List, function* (size, rows) {
  if (rows === 0) return [];
  const placed = yield* pick(queens(size, rows - 1));
  const column = yield* pick(List.range(0, size));
  const safe = placed.every(
    (other, row) => other !== column && Math.abs(other - column) !== placed.length - row,
  );
  yield* pick(guard(List, safe));
  return [...placed, column];
});

type Shape = null | { left: Shape; right: Shape };

const shapes = (nodes: number): List<Shape> =>
  do_(List, function* ($) {
    if (nodes === 0) return null;
    const onLeft = yield* $(List.range(0, nodes));
    return { left: yield* $(shapes(onLeft)), right: yield* $(shapes(nodes - 1 - onLeft)) };
  });

const drawn = (shape: Shape): string =>
  shape ? `(${drawn(shape.left)})${drawn(shape.right)}` : '';

const change: (amount: number, coins: number[]) => List<number[]> = doFn(
  List,
  function* (amount, coins) {
    if (amount === 0) return [];
    const coin = yield* pick(coins.filter((coin) => coin <= amount));
    const smaller = coins.filter((other) => other <= coin);
    const rest = change(amount - coin, smaller).filter((used) => used.length < 4);
    return [coin, ...(yield* pick(rest))];
  },
);

const searches = () => ({
  queens: queens(6, 6),
  shapes: shapes(3).map(drawn),
  change: change(8, [5, 2, 1]),
});

// Recursion, exceptions and cleanup in State, Reader and a writer

function lazyBlocks() {
  const closed: string[] = [];

  const number: (box: Box) => State<number, string> = doFn(State, function* ({ weight, inside }) {
    const id = yield* State.get<number>();
    yield* State.put(id + 1);
    try {
      if (weight < 0) throw new RangeError(`box ${id} is negative`);
      const labels: string[] = [];
      for (const inner of inside) labels.push(yield* number(inner));
      return `${id}[${labels.join()}]`;
    } finally {
      if (id < 12) closed.push(`state ${id}`);
    }
  });
  const guarded = (box: Box) =>
    do_(State, function* () {
      try {
        return yield* number(box);
      } catch (exception) {
        yield* State.modify((id: number) => id + 100);
        return messageOf(exception);
      } finally {
        yield* State.modify((id: number) => id * 2);
      }
    });

  type Place = { depth: number; limit: number };
  const deeper = (place: Place): Place => ({ ...place, depth: place.depth + 1 });
  const depthOf: (box: Box) => Reader<Place, number> = doFn(Reader, function* ({ inside }) {
    const { depth, limit } = yield* Reader.ask<Place>();
    if (depth > limit) throw new RangeError(`deeper than ${limit}`);
    try {
      const depths = yield* Reader.local(deeper, traverse(Reader, inside, depthOf));
      return Math.max(depth, ...depths);
    } finally {
      if (depth < 2) closed.push(`reader ${depth}`);
    }
  });
  const measured = do_(Reader, function* () {
    try {
      return yield* depthOf(nested(12, 1));
    } catch (exception) {
      return `${messageOf(exception)}, seen at ${yield* Reader.asks(({ depth }: Place) => depth)}`;
    }
  });

  const Log = writer(Monoid.array<string>());
  const unpack: (box: Box) => Writer<readonly string[], number> = doFn(Log, function* (box) {
    yield* Log.tell([`open ${box.weight}`]);
    try {
      if (box.weight < 0) throw new RangeError('negative');
      let total = box.weight;
      for (const inner of box.inside) total += yield* unpack(inner);
      return total;
    } finally {
      yield* Log.tell([`shut ${box.weight}`]);
    }
  });
  const summary = (box: Box) =>
    do_(Log, function* () {
      yield* Log.tell(['start']);
      try {
        const [total, entries] = yield* Log.listen(unpack(box));
        return `${total} in ${entries.length} entries`;
      } catch (exception) {
        return messageOf(exception);
      }
    });

  return {
    state: [
      guarded(box(1, box(1, box(1)), box(1))).run(0),
      guarded(nested(11, -1)).run(0),
      attempt(() => number(box(1, box(-1))).run(0)),
      number(nested(20_000, 1)).run(12)[1],
    ],
    reader: [measured.run({ depth: 0, limit: 20 }), measured.run({ depth: 0, limit: 10 })],
    writer: [
      summary(box(1, box(2), box(3))).run(),
      summary(box(1, box(-2), box(3))).run(),
      Log.censor((log) => log.slice(-2), unpack(nested(30, 7))).run(),
    ],
    closed,
  };
}

// Transformers

const Stock = stateT(Result).typed<number>();
const reserve = doFn(Stock, function* (text: string) {
  const wanted = yield* Stock.lift(count(text));
  const left = yield* Stock.get();
  if (wanted > left) return yield* Stock.fail('sold out');
  yield* Stock.put(left - wanted);
  return wanted;
});

const Counted = resultT(State);
const tick = State.modify((n: number) => n + 1);
const counted = doFn(Counted, function* (text: string) {
  const first = yield* Counted.from(tick.map(() => count(text)));
  // `lift` leaves the Result as a value, where `from` takes it apart.
  const second = yield* Counted.lift(tick.map(() => count('x')));
  return first + second.unwrapOr(0) + (yield* fromResult(Counted, count('10')));
});

const Lookup = optionT(Task);
const prices = new Map([['tea', 3]]);
const priceOf = doFn(Lookup, function* (item: string) {
  yield* Lookup.lift(item === '' ? Task.fail('no item') : Task.sleep(1));
  return yield* Lookup.from(Task.pure(Option.fromNullable(prices.get(item))));
});

// The layer's failures are the customer's, and the base's are the system's.
const Checkout = resultT(Task);
const pay = doFn(Checkout, function* (amount: string, card: string) {
  const sum = yield* fromResult(Checkout, count(amount));
  yield* Checkout.lift(Task.fromResult(email(card)));
  return sum;
});

const Audit = writerT(Task, Monoid.array<string>());
const Shop = stateT(Audit).typed<number>();
const sell = doFn(Shop, function* (text: string) {
  const sold = yield* fromResult(Shop, count(text));
  yield* Shop.lift(Audit.lift(Task.sleep(1)));
  yield* Shop.lift(Audit.tell([`sold ${sold}`]));
  yield* Shop.modify((total) => total + sold);
  return sold;
});

const App = readerT(Task).typed<{ rate: number }>();
const convert = doFn(App, function* (text: string) {
  const { rate } = yield* App.ask();
  yield* App.lift(Task.sleep(1));
  return rate * (yield* count(text));
});

const Draw = stateT(List).typed<string>();
const draw = do_(Draw, function* () {
  const letter = yield* Draw.lift([...(yield* Draw.get())]);
  yield* Draw.modify((bag) => bag.replace(letter, ''));
  yield* guard(Draw, letter !== 'b');
  return letter;
});

async function transformers() {
  const reserved: Result<readonly [number[], number], 'not a number' | 'sold out'> = traverse(
    Stock,
    ['1', '2'],
    reserve,
  ).run(5);
  const paid: Task<Result<number, 'not a number'>, 'not an address'> = pay('x', 'a@b').run();
  return {
    stock: [reserved, reserve('9').run(5), Stock.alt(reserve('x'), () => reserve('1')).run(5)],
    counted: [counted('1').run().run(0), counted('x').run().run(0)],
    prices: await Promise.all(['tea', 'cake', ''].map((item) => priceOf(item).run().run())),
    payments: [await paid.run(), await pay('1', 'x').run().run()],
    sales: [
      await traverse(Shop, ['1', '2'], sell).run(10).run().run(),
      await sell('x').run(10).run().run(),
    ],
    converted: [
      await App.local(({ rate }) => ({ rate: rate * 2 }), convert('5'))
        .run({ rate: 3 })
        .run(),
      await convert('x')
        .orElse((error) => ok(error.length))
        .run({ rate: 3 })
        .run(),
    ],
    draws: all(Draw, [draw, draw]).run('abc'),
  };
}

// Results and Options that are nested on purpose

const rows = new Map([
  ['tea', '3'],
  ['cake', 'many'],
]);
const readRow = (key: string) => Option.fromNullable(rows.get(key)).toResult(() => 'no row');

const storedCount = doFn(Result, function* (key: string) {
  return count(yield* readRow(key));
});

const verdict = doFn(Task, function* (key: string) {
  const stored = yield* storedCount(key);
  if (!stored.ok) return err({ key, reason: stored.error });
  return ok(stored.value);
});

const discount = doFn(Result, function* (key: string) {
  const row = yield* readRow(key);
  if (row === 'many') return none;
  return some(Number(row));
});

const nextNumber = do_(State, function* () {
  const [first, ...rest] = yield* State.get<string[]>();
  if (first === undefined) return err('no input');
  yield* State.put(rest);
  return count(first);
});

async function nesting() {
  const keys = ['tea', 'cake', 'jam'];
  const inner: Result<Result<number, ErrorOf<typeof count>>, string>[] = keys.map(storedCount);
  return {
    inner,
    flattened: inner.map((outer) => Result.flatten(outer)),
    verdicts: await Promise.all(keys.map((key) => verdict(key).run())),
    discounts: keys.map(discount),
    numbers: all(State, [nextNumber, nextNumber, nextNumber]).run(['1', 'x']),
    candidates: do_(List, function* ($) {
      return count(yield* $(['1', 'x']));
    }),
  };
}

// Narrowing, and JSON

function shown(value: Result<number, string> | Option<string> | Date): string {
  if (Result.is(value)) return value.ok ? value.value.toFixed(1) : value.error.toUpperCase();
  if (Option.is(value)) return value.unwrapOr('nothing').toUpperCase();
  return value.toISOString();
}

const asResult = (value: number | Result<number, 'late'>): Result<number, 'late'> =>
  Result.is(value) ? value : ok(value);

function json() {
  const report = { port: ok(80), host: err('unset'), tags: [some('a'), none], deep: ok(some(1)) };
  const unwrapped = (_: string, value: unknown) =>
    Result.is(value) ? value.unwrapOr(null) : Option.is(value) ? value.toUndefined() : value;
  const redacted = (key: string, value: unknown) => (key === 'error' ? '***' : value);
  const originals: boolean[] = [];
  JSON.stringify(report, function (this: Record<string, unknown>, key: string, value: unknown) {
    if (key === 'port') originals.push(this[key] === report.port);
    return value;
  });
  return {
    shown: [ok(1), err('late'), some('a'), none, new Date(0)].map(shown),
    results: [asResult(1), asResult(err('late'))],
    replaced: [unwrapped, redacted].map((replacer) => JSON.stringify(report, replacer)),
    listed: JSON.stringify(report, ['port', 'host', 'ok']),
    originals,
    revived: Result.from(JSON.parse(JSON.stringify(report.host))).unwrapOr('localhost'),
  };
}

// Streams

async function streams() {
  const log: string[] = [];
  async function* lines(...texts: string[]) {
    try {
      yield* texts;
    } finally {
      log.push('closed');
    }
  }
  const save = doFn(Task, function* (text: string, index: number) {
    log.push(`${index}: ${yield* count(text)}`);
  });

  const failed = await Task.each(lines('1', 'x', '3'), save).run();

  let tries = 0;
  const anew = Task.defer(() => Task.each(lines('4', ++tries < 2 ? 'x' : '5'), save));
  const retried = await Task.retry(anew, { times: 2 }).run();

  const reused = await Task.retry(Task.each(lines('x', '6'), save), { times: 1 })
    .run()
    .catch((exception: unknown) => exception instanceof TypeError);

  let running = 0;
  let most = 0;
  const job = doFn(Task, function* () {
    most = Math.max(most, ++running);
    yield* Task.sleep(1);
    running--;
  });
  await Task.each(new Set([1, 2, 3, 4, 5]), job, { concurrency: 2 }).run();

  const stalled = Task.bracket(
    ok('file'),
    () => Task.each(lines('7'), () => Task.sleep(Infinity)),
    (file, ending) => ok(log.push(`${file} released after ${ending.kind}`)),
  );
  const late = await Task.race([stalled, Task.sleep(1).flatMap(() => err('late'))]).run();

  return { failed, retried, reused, most, late, log };
}

export async function main(): Promise<Record<string, unknown>> {
  return {
    validation: await validation(),
    anyMonad: await anyMonad(),
    helpers: await helpers(),
    searches: searches(),
    lazyBlocks: lazyBlocks(),
    transformers: await transformers(),
    nesting: await nesting(),
    json: json(),
    streams: await streams(),
  };
}
