// Validates 10,000 orders given as text fields. About one in eight has a bad field.
import { inEveryLibrary } from './support/libraries.js';

const setUp = String.raw`
const orders = Array.from({ length: 10_000 }, (_, i) => ({
  id: i % 37 ? String(i) : 'n/a',
  email: i % 29 ? 'user' + i + '@example.com' : 'user' + i,
  country: ['DE', 'FR', 'JP', 'US', 'BR'][i % 5],
  quantity: String(i % 31),
  price: i % 41 ? (i % 500) + '.99' : '1,234',
}));
const countries = new Set(['DE', 'FR', 'JP', 'US', 'BR']);
const count = (text) => (/^[1-9]\d*$/.test(text) ? succeed(Number(text)) : fail('not a count'));
const address = (text) => (/^[^@\s]+@[^@\s]+$/.test(text) ? succeed(text) : fail('not an address'));
const known = (code) => (countries.has(code) ? succeed(code) : fail('unknown country'));
const amount = (text) =>
  /^\d+\.\d\d$/.test(text) ? succeed(Number(text.replace('.', ''))) : fail('not an amount');`;

const block = {
  name: 'validate',
  steps: [
    ['id', 'count(n.id)'],
    ['email', 'address(n.email)'],
    ['country', 'known(n.country)'],
    ['quantity', 'count(n.quantity)'],
    ['cents', 'amount(n.price)'],
  ],
  result: '({ id, email, country, total: quantity * cents })',
};

export default {
  name: '10,000 records',
  compile: 'do_ inline',
  variants: inEveryLibrary(
    'Result',
    (define) =>
      `${setUp}\n${define(block)}\nexport default () => orders.map((order) => validate(order));`,
  ),
};
