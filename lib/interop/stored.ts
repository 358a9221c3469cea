import { mistake } from '../core/errors.js';
import { fieldOf, phrase } from '../core/inspect.js';

/**
 * Throws unless `plain` is a stored value with a boolean `tag`. JSON drops an `undefined` payload,
 * so the payload may be missing, but any other field would be lost by reviving and is refused.
 */
export function checkStored(plain: object, where: string, tag: string, failureKey?: string): void {
  const succeeded = fieldOf(plain, tag);
  // Each case has its own key. Reviving `{ ok: true, error }` or `{ ok: false, value }` would drop a field.
  const payloadKey = succeeded ? 'value' : failureKey;
  const isKnown = (key: PropertyKey): boolean => key === tag || key === payloadKey;
  if (typeof succeeded !== 'boolean' || !Reflect.ownKeys(plain).every(isKnown)) {
    throw mistake(
      `${where} cannot revive ${phrase(plain)}. Give it { ${tag}: true, value } or { ${tag}: false${failureKey ? `, ${failureKey}` : ''} }, with no other fields.`,
    );
  }
}
