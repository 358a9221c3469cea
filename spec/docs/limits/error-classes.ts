// docs/limits.md: Error classes with the same fields are one type
import { err } from 'do-gen';
import type { Result } from 'do-gen';

class Missing extends Error {}
class Denied extends Error {}
export const unnoticed: Result<never, Missing> = err(new Denied());

class Late extends Error {
  readonly kind = 'late';
}
// @ts-expect-error Now the mistake is found.
export const noticed: Result<never, Late> = err(new Denied());
