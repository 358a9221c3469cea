import { mistake, probe } from '../core/errors.js';

/**
 * Reads the tag of a stored Option or Result. JSON drops an `undefined` payload, so the payload may
 * be missing, but any other field would be lost by reviving and is refused.
 */
export function tagOf(plain: unknown, tag: string, failureField?: string): boolean {
  const fields = probe(plain);
  const succeeded = fields[tag];
  const payload = succeeded ? 'value' : failureField;
  if (
    typeof succeeded !== 'boolean' ||
    Object.keys(fields).some((k) => k !== tag && k !== payload)
  ) {
    throw mistake(`a boolean "${tag}" and its payload only`, plain, 'Check the stored data');
  }
  return succeeded;
}
