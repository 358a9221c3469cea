export { checkLaws } from './check.js';
export type { LawOptions } from './check.js';
