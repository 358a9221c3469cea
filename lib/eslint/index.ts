// The named exports make `require('do-gen/eslint')` a plugin too.
export { configs, plugin as default, rules } from './plugin.js';
