import { readdirSync, readFileSync } from 'node:fs';

/** Each page of the docs, with its text. */
export const pages = [...readdirSync('.'), ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, text: readFileSync(page, 'utf8') }));
