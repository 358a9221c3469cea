import { readdirSync, readFileSync } from 'node:fs';
import * as library from 'do-gen';
import { pages } from './pages.js';

const examplesIn = (place, text) =>
  [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${place}, example ${index + 1}`,
    code,
  }));

/** The TypeScript examples of the manual. */
export const manualExamples = pages.flatMap(({ page, text }) => examplesIn(page, text));

const imports = `import { ${Object.keys(library)}, type TypeLambda } from 'do-gen';\n`;

/** The examples of the doc comments, with the imports that they leave out. */
export const hoverExamples = readdirSync('lib', { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    examplesIn(`lib/${file}`, readFileSync(`lib/${file}`, 'utf8').replace(/^ +\* ?/gm, '')),
  )
  .map(({ name, code }) => ({ name, code: imports + code }));
