// Imports point down, types included.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const LAYERS = ['core', 'interop', 'machine', 'monads', 'transformers', 'toolkit', 'index.ts'];

const imports = new Map(
  readdirSync('lib', { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(`lib/${file}`, 'utf8'))
        .importedFiles.map(({ fileName }) =>
          fileName.startsWith('.')
            ? posix.join(file, '..', fileName.replace(/js$/, 'ts'))
            : fileName,
        ),
    ]),
);
const layerOf = (file) => LAYERS.indexOf(file.split('/')[0]);

it('the main entry imports only its own files, and each layer only those below it', () => {
  const edges = [...imports]
    .filter(([file]) => layerOf(file) >= 0)
    .flatMap(([file, targets]) => targets.map((target) => [file, target]));
  expect(edges.length).toBeGreaterThan(100);
  expect(edges.filter(([from, to]) => layerOf(to) < 0 || layerOf(to) > layerOf(from))).toEqual([]);
});

it('only Option and Result import in a circle', () => {
  const isInCircle = (file) => {
    const reached = new Set(imports.get(file));
    for (const next of reached) for (const target of imports.get(next) ?? []) reached.add(target);
    return reached.has(file);
  };
  const folders = [...imports.keys()].filter(isInCircle).map(posix.dirname);
  expect(new Set(folders)).toEqual(new Set(['monads/option', 'monads/result']));
});
