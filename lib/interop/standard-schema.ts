import { mistake } from '../core/errors.js';
import { phrase } from '../core/inspect.js';

/** One complaint of a Standard Schema validator. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a Standard Schema validator answers. */
export type Verdict<Output = unknown> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** A validator that follows Standard Schema, as those of zod and valibot do. */
export interface Schema<Output> {
  readonly '~standard': {
    readonly validate: (input: unknown) => Verdict<Output> | Promise<Verdict<Output>>;
  };
}

/** The `~standard` property of `schema`. Throws if it has none. */
export function standardOf<A>(schema: Schema<A>, where: string): Schema<A>['~standard'] {
  const standard = schema?.['~standard'];
  if (standard) return standard;
  throw mistake(
    `${where} needs a Standard Schema, such as one of zod or valibot, but got ${phrase(schema)}. Write ${where}(schema, input).`,
  );
}
