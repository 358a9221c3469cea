// Ten List blocks as people write them, without regard to what the plugin compiles.
// They measure the plugin, so do not change one to suit it.
const header = `import { binder, do_, doFn, guard, List } from 'do-gen';
const $ = binder(List);`;

const searches = {
  'Pythagorean triples': `
const triples = doFn(List, function* (limit) {
  const a = yield* $(List.range(1, limit));
  const b = yield* $(List.range(a, limit));
  const c = Math.hypot(a, b);
  yield* $(guard(List, Number.isInteger(c)));
  return [a, b, c];
});
export default triples(20);`,

  'a method on each word': `
const lines = ['the quick fox', 'jumps over it'];
export default do_(List, function* ($) {
  const line = yield* $(lines);
  const word = yield* $(line.split(' '));
  return word.toUpperCase();
});`,

  'a join with a label': `
const users = [{ id: 1, name: 'Ada' }, { id: 2, name: 'Bo' }];
const orders = [{ user: 1, total: 30 }, { user: 2, total: 5 }, { user: 1, total: 12 }];
const label = (user, order) => user.name + ': ' + order.total;
export default do_(List, function* ($) {
  const user = yield* $(users);
  const order = yield* $(orders.filter((order) => order.user === user.id));
  return label(user, order);
});`,

  'a join of three tables': `
const report = doFn(List, function* (db) {
  const student = yield* $(db.students);
  const enrolment = yield* $(db.enrolments);
  if (enrolment.student !== student.id) return yield* $([]);
  const course = yield* $(db.courses.filter((course) => course.id === enrolment.course));
  return { student: student.name, course: course.title, mark: enrolment.mark.toFixed(1) };
});
export default report({
  students: [{ id: 1, name: 'Ada' }, { id: 2, name: 'Bo' }],
  enrolments: [{ student: 1, course: 'm', mark: 9 }, { student: 2, course: 'p', mark: 6.25 }],
  courses: [{ id: 'm', title: 'Maths' }, { id: 'p', title: 'Physics' }],
});`,

  'variants of a product': `
const catalogue = { shirt: { sizes: ['s', 'm'], price: 20 }, cap: { sizes: ['m'], price: 8 } };
export default do_(List, function* ($) {
  const [name, product] = yield* $(Object.entries(catalogue));
  const size = yield* $(product.sizes);
  const colour = yield* $(['red', 'blue']);
  return { sku: [name, size, colour].join('-').toUpperCase(), price: product.price };
});`,

  'moves of a knight': `
const jumps = [[1, 2], [2, 1], [-1, 2], [-2, 1], [1, -2], [2, -1], [-1, -2], [-2, -1]];
const onBoard = ({ x, y }) => x >= 0 && x < 8 && y >= 0 && y < 8;
const moves = (from) => jumps.map(([dx, dy]) => ({ x: from.x + dx, y: from.y + dy })).filter(onBoard);
const inTwo = doFn(List, function* (start) {
  const first = yield* $(moves(start));
  const second = yield* $(moves(first));
  return [start, first, second];
});
export default inTwo({ x: 0, y: 0 });`,

  permutations: `
const permutations = doFn(List, function* (items) {
  if (items.length === 0) return [];
  const first = yield* $(items);
  const rest = yield* $(permutations(items.filter((item) => item !== first)));
  return [first, ...rest];
});
export default permutations(['a', 'b', 'c']);`,

  'queens in a loop': `
const isSafe = (placed, column) =>
  placed.every((other, row) => other !== column && Math.abs(other - column) !== placed.length - row);
const queens = doFn(List, function* (size) {
  const placed = [];
  for (let row = 0; row < size; row++) {
    const column = yield* $(List.range(0, size));
    yield* $(guard(List, isSafe(placed, column)));
    placed.push(column);
  }
  return placed;
});
export default queens(5);`,

  'paths through a graph': `
const roads = new Map([['a', ['b', 'c']], ['b', ['c', 'd']], ['c', ['a', 'd']]]);
const paths = doFn(List, function* (from, to, seen) {
  if (from === to) return [to];
  const next = yield* $(roads.get(from) ?? []);
  yield* $(guard(List, !seen.includes(next)));
  const path = yield* $(paths(next, to, [...seen, from]));
  return [from].concat(path);
});
export default paths('a', 'd', []);`,

  'free slots for a meeting': `
const people = [{ name: 'Ada', busy: [9] }, { name: 'Bo', busy: [9, 10] }];
const rooms = [{ name: 'Attic', tags: ['screen'] }, { name: 'Den', tags: [] }];
const slotsOf = (room) => [9, 10, 11].map((hour) => ({ room: room.name, hour }));
const describe = (slot) => slot.room + ' at ' + slot.hour;
export default do_(List, function* ($) {
  const room = yield* $(rooms);
  yield* $(guard(List, room.tags.includes('screen')));
  const slot = yield* $(slotsOf(room));
  const free = people.filter((person) => !person.busy.includes(slot.hour));
  yield* $(guard(List, free.length > 0));
  return describe(slot) + ' with ' + free.map((person) => person.name).join(' and ');
});`,
};

export const ordinarySearches = Object.fromEntries(
  Object.entries(searches).map(([name, source]) => [name, header + source]),
);
