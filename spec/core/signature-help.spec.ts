// What an editor shows while a block is being written. The built declarations are what users see.
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const file = resolve('spec/core/being-written.ts');
let [text, version] = ['', 0];
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? `${version}` : '0'),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
});

/** Makes `code` the file's text, and gives the offset of its `|`. */
function write(code) {
  const marked = `import { do_, doFn, ok, Result } from 'do-gen';\n${code}`;
  [text, version] = [marked.replace('|', ''), version + 1];
  return marked.indexOf('|');
}

const shown = (parts) => ts.displayPartsToString(parts);
const calls = ['|)', 'Result|)', 'Result, |)', 'Result, |function* () { yield* ok(1); })'];

it.each(['do_', 'doFn'].flatMap((name) => calls.map((call) => `${name}(${call}`)))(
  'signature help shows the real signature and its comment in %s',
  (code) => {
    const { items, selectedItemIndex } = service.getSignatureHelpItems(file, write(code), {});
    const [dictionary, body] = items[selectedItemIndex].parameters;
    expect(shown(dictionary.displayParts)).toMatch(/^M: Monad</);
    expect(shown(body.displayParts)).toMatch(/^body: \(/);
    expect(shown(body.documentation)).toContain('function*');
    for (const { documentation, parameters } of items) {
      expect(shown(documentation)).toContain('block');
      expect(shown(parameters[0].displayParts)).not.toContain('never');
    }
  },
);

it.each(['d|o_', 'd|oFn', 'd|o_(Result, function* () {})', 'd|oFn(Result, function* () {})'])(
  'the hover of %s has an example',
  (code) => {
    const { tags } = service.getQuickInfoAtPosition(file, write(code));
    expect(tags.map(({ name }) => name)).toContain('example');
  },
);
