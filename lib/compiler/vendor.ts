// The build bundles these into one file, so that installing do-gen installs nothing else.
export { parse as babelParse } from '@babel/parser';
export { default as remapping } from '@jridgewell/remapping';
export { createFilter } from '@rollup/pluginutils';
export { analyze } from 'eslint-scope';
export { default as MagicString } from 'magic-string';
