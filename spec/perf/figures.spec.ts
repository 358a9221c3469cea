// The layout of the generated tables and of the chart, on made-up times.
import { expect, it } from 'vitest';
import { chart } from '../../perf/harness/report/chart.js';
import { figures } from '../../perf/harness/report/docs.js';

const caseOf = (name, times) => ({
  name,
  rows: Object.entries(times).map(([variant, median]) => ({ variant, median })),
});

const steps = caseOf('Result, 5 steps', {
  'early returns': 1,
  compiled: 2,
  flatMap: 3,
  doFn: 4,
  'Effect once': 5,
  'do_ inline': 6,
  'Effect inline': 7,
});
const inline = caseOf('Inline over neverthrow, 2 steps', {
  flatMap: 10,
  doFn: 20,
  compiled: 30,
  'do_ inline': 40,
});
const countdown = caseOf('List, countdown', {
  'Effect flatMap': 1e7,
  compiled: 2e7,
  flatMap: 3e7,
  doFn: 1.5e9,
});
const cases = [steps, inline, countdown];

/** The cells of a Markdown table, by the first cell of each row. */
const rowsOf = (table) =>
  Object.fromEntries(
    table.split('\n').map((line) => {
      const [name, ...cells] = line
        .slice(1, -1)
        .split('|')
        .map((cell) => cell.trim());
      return [name, cells];
    }),
  );

const [definedOnce, writtenAtCall] = figures({
  machine: 'a machine',
  rounds: 1,
  cases,
  bundles: [],
})
  .split('\n\n')
  .filter((part) => part.startsWith('|'))
  .map(rowsOf);

it('leaves an inline case out of the table of blocks that are defined once', () => {
  expect(definedOnce).toMatchObject({
    'Time per call': ['No library', '`flatMap`', 'Compiled', 'Block', 'Fastest peer'],
    [steps.name]: ['1 ns', '3 ns', '2 ns', '4 ns', '5 ns, Effect'],
    [countdown.name]: ['', '30 ms', '20 ms', '1,500 ms', '10 ms, Effect flatMap'],
  });
  expect(Object.keys(definedOnce)).not.toContain(inline.name);
});

it('gives the compiled time of each case that has an inline block, and of no other', () => {
  expect(writtenAtCall).toMatchObject({
    'Time per call': ['Compiled', '`do_`', 'Fastest peer'],
    [steps.name]: ['2 ns', '6 ns', '7 ns, Effect'],
    [inline.name]: ['30 ns', '40 ns', ''],
  });
  expect(Object.keys(writtenAtCall)).not.toContain(countdown.name);
});

it('draws the same chart whatever the other headline cases are', () => {
  expect(chart(cases)).toContain('>4 ns<');
  expect(chart(cases)).toBe(chart([steps]));
});
