import { rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { vi } from 'vitest';
import { manualExamples } from './examples.js';

/** Runs the manual's example that declares the constant `name`, and gives that constant. */
export async function recipe(name) {
  const { code } = manualExamples.find(({ code }) => code.includes(`\nconst ${name} =`));
  const file = resolve(`spec/docs/.examples-${name}.ts`);
  writeFileSync(file, `${code}\nexport default ${name};`);
  using _ = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    return (await import(file)).default;
  } finally {
    rmSync(file);
  }
}
