// Sends values through React's serialiser, as a server action's answer goes, and prints what arrives.
import { PassThrough } from 'node:stream';
import { err, none, ok, some } from '../dist/esm/index.js';
import { createFromNodeStream } from 'react-server-dom-webpack/client.node';
import { renderToPipeableStream } from 'react-server-dom-webpack/server.node';

function send(value) {
  const wire = new PassThrough();
  renderToPipeableStream(value, {}).pipe(wire);
  return createFromNodeStream(wire, { moduleMap: {}, moduleLoading: null });
}

const values = [ok(42), err({ cause: none }), some([ok(new Date(0))])];
// Next.js puts an action's promise beside the page, which may be large.
const page = Array.from({ length: 100 }, (_, n) => `row ${n} `.repeat(20));
const answers = values.map(async (value) => (await send({ page, a: Promise.resolve(value) })).a);
const arrived = {
  alone: await Promise.all(values.map(send)),
  answers: await Promise.all(answers),
  props: (await send({ page, values })).values,
};
console.log(
  JSON.stringify(arrived, function (key, value) {
    return this[key] instanceof Date ? 'a Date' : value;
  }),
);
