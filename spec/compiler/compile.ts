// Runs the plugin's hook on a module's source, and evaluates such source.
import * as lib from 'do-gen';
import doGen from 'do-gen/rollup';

export function compile(source, options = {}, id = '/app/blocks.js') {
  const skipped = [];
  const context = { warn: (message) => skipped.push(message) };
  const plugin = doGen({ report: (block) => skipped.push(block), ...options });
  const output = plugin.transform.handler.call(context, source, id);
  return { code: output?.code ?? source, skipped, changed: output?.code !== undefined };
}

/** Evaluates a module that imports only do-gen, and returns its default export. */
export function evaluate(source, globals = {}) {
  const script = source
    .replace(/import \* as (\S+) from 'do-gen';/g, 'const $1 = lib;')
    .replace(
      /import (\{[^}]*\}) from ['"][^'"]+['"];/g,
      (_, names) => `const ${names.replaceAll(' as ', ':')} = lib;`,
    )
    .replace('export default', 'return');
  return new Function('lib', ...Object.keys(globals), `'use strict';${script}`)(
    lib,
    ...Object.values(globals),
  );
}

/** The part of compiled source that the author wrote, without the helpers before it. */
export const authored = (code) => code.slice(code.search(/from '/));
