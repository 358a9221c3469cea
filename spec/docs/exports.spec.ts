// The index of exports in the manual, against the API reports.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const [main, others] = readFileSync('docs/exports.md', 'utf8').split('## Other entry points');
const quoted = (text) => [...text.matchAll(/`(\w+)`/g)].map(([, name]) => name);

function listed(entry) {
  if (entry === 'do-gen')
    return [...main.matchAll(/^- (.*?): .*\]\(.+\)/gm)].flatMap(([, names]) => quoted(names));
  const row = others.split('\n').find((line) => line.startsWith(`| \`${entry}\` `));
  return quoted(row.split('|')[2]);
}

function reported(file) {
  const report = readFileSync(`spec/api/${file}`, 'utf8');
  const declared = report.matchAll(
    /^export (?:(default)|(?:const|function|interface|type) (\w+)|\{ \w+ as (\w+) \})/gm,
  );
  return new Set([...declared].map((match) => match.slice(1).find(Boolean)));
}

it.each(readdirSync('spec/api'))('lists each export of %s once, and no other', (file) => {
  const entry = file.replace('.api.md', '').replace('do-gen-', 'do-gen/');
  expect(listed(entry).sort()).toEqual([...reported(file)].sort());
});
