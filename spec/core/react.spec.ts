// React treats an iterable as a list, and values are iterable so that `yield*` takes them.
import { none, ok } from 'do-gen';
import { Task } from 'do-gen';
import { Children, createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';

it.each([[ok(1)], [none], [Task.pure(1)]])('React names %o as no child', (value) => {
  const message = /Objects are not valid as a React child/;
  expect(() => renderToString(createElement('p', null, value))).toThrow(message);
  expect(() => Children.toArray(value)).toThrow(message);
});

it("React's DevTools find the fields where they look in a lazy value", () => {
  expect(ok(1)._payload).toStrictEqual({ status: 'fulfilled', value: { ok: true, value: 1 } });
});
