import { checkFunction } from '../../core/checks.js';
import { at, mayHoldSteps, mistake, wrongStep } from '../../core/errors.js';
import type { DriverCases } from '../../core/drivers/short-circuit.js';
import { fieldOf, isObject, monadOf } from '../../core/inspect.js';
import { standardOf } from '../../interop/standard-schema.js';
import type { Schema, SchemaIssue, Verdict } from '../../interop/standard-schema.js';
import { mapShape } from '../../core/shape.js';
import { checkStored } from '../../interop/stored.js';
import type { Result } from './index.js';
import type { Ok } from './types.js';
import { err, isResult, ok } from './value.js';

/** The advice in a message about a value that should have been a Result. */
export function toResultAdvice(got: unknown): string | undefined {
  if (monadOf(got) === 'Option') return 'Write option.toResult(() => error).';
  if (typeof fieldOf(got, 'ok') === 'boolean') return 'If it was stored, write Result.from(plain).';
  // `pure` would make a success of another library's failure.
  const isForeign = isObject(got) && !monadOf(got) && !got.then && !mayHoldSteps(got);
  return isForeign ? "Convert it with do-gen's ok(value) or err(error)." : undefined;
}

/** How to read a Result. */
export const resultCases: DriverCases<Result<unknown, unknown>> = {
  name: 'Result',
  owns: 'Result',
  is: isResult,
  pure: ok,
  succeeded: (result) => result.ok,
  unwrap: (result: Ok<unknown>) => result.value,
  '~advice': toResultAdvice,
};

/** `Result.try`. */
export function attempt<A>(
  f: () => A,
  mapError?: (exception: unknown) => unknown,
): Result<A, unknown> {
  checkFunction(f, 'Result.try', 'Result.try(() => value, () => error)');
  try {
    return ok(f());
  } catch (exception) {
    return err(mapError ? mapError(exception) : exception);
  }
}

/** `Result.from`. */
export function from<A, E>(
  plain: { ok: true; value?: A } | { ok: false; error?: E },
): Result<A, E> {
  checkStored(plain, 'Result.from', 'ok', 'error');
  // A payload is missing only where it was `undefined`.
  return plain.ok ? ok(plain.value as A) : err(plain.error as E);
}

/** Maps a tuple or record of Results. */
const mapResults = (
  results: unknown,
  where: string,
  f: (result: Result<unknown, unknown>, key: PropertyKey) => unknown,
): unknown =>
  mapShape(results, where, (result, key) => {
    if (!isResult(result)) throw wrongStep(resultCases, result, at(where, key));
    return f(result, key);
  });

/** `Result.validate`. */
export function validate(results: unknown): Result<unknown, unknown[]> {
  const errors: unknown[] = [];
  const values = mapResults(results, 'Result.validate', (result, key) =>
    result.unwrapOrElse((error) => errors.push(Array.isArray(results) ? error : { key, error })),
  );
  return errors.length > 0 ? err(errors) : ok(values);
}

/** `Result.partition`. */
export function partition(results: unknown): [unknown[], unknown[]] {
  const errors: unknown[] = [];
  const values: unknown[] = [];
  mapResults(results, 'Result.partition', (result) =>
    result.ok ? values.push(result.value) : errors.push(result.error),
  );
  return [values, errors];
}

/** A schema's verdict as a Result. */
export const fromVerdict = <A>(verdict: Verdict<A>): Result<A, readonly SchemaIssue[]> =>
  verdict.issues ? err(verdict.issues) : ok(verdict.value);

/** `Result.fromSchema`. */
export function fromSchema<A>(
  schema: Schema<A>,
  input: unknown,
): Result<A, readonly SchemaIssue[]> {
  const where = 'Result.fromSchema';
  const verdict = standardOf(schema, where).validate(input);
  if (!('then' in verdict)) return fromVerdict(verdict);
  // Nobody will wait for it, so it must not become an unhandled rejection.
  verdict.catch(() => {});
  // zod answers with a rejected promise when a transform throws.
  throw mistake(
    `${where} got a promise from its schema, which is asynchronous or has a transform that throws. Write Task.fromSchema(schema, input), or catch inside the transform.`,
    { cause: verdict },
  );
}
