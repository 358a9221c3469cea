import { execSync } from 'node:child_process';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { pages } from '../support/pages.js';

const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json --ignore-scripts').toString());
const packed = new Set(files.map(({ path }) => path));

const anchorsOf = (page) =>
  [...pages.find((one) => one.page === page).text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('$page links only to files and headings in the tarball', ({ page, text }) => {
  const dead = [...text.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? posix.join(page, '..', path) : page;
    // A heading that comes again has a number after its anchor.
    const isHeading = (one) => one === anchor || one === anchor.replace(/-\d$/, '');
    return !packed.has(file) || (anchor && !anchorsOf(file).some(isHeading));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});
