export { traceFailures, traceOf } from './failures.js';
