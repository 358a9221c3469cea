// The named exports give `require('do-gen/eslint')` the type of a plugin. The build makes it the plugin.
export { configs, plugin as default, rules } from './plugin.js';
