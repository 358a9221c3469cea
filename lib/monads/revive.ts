import { mistake, probe } from '../core/errors.js';

/**
 * Reads the tag of a stored Option or Result. JSON drops an `undefined` payload, so the payload may
 * be missing, but any other field would be lost by reviving and is refused.
 */
export function tagOf(plain: unknown, tag: string, failureField?: string): boolean {
  const succeeded = probe(plain)[tag];
  const payload = succeeded ? 'value' : failureField;
  const stray = (key: PropertyKey): boolean => key !== tag && key !== payload;
  if (typeof succeeded !== 'boolean' || Reflect.ownKeys(probe(plain)).some(stray)) {
    throw mistake(`a boolean ${tag} and only its value`, plain, 'Convert it');
  }
  return succeeded;
}
