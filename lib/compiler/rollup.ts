export { doGen as default } from './plugin.js';
export type { DoGenOptions, SkippedBlock } from './plugin.js';
