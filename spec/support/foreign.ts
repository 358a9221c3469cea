// Other libraries' types, and their dictionaries as the manual gives them.
import { promised, shortCircuit } from 'do-gen';
import type { TypeLambda } from 'do-gen';
import * as E from 'fp-ts/lib/Either.js';
import * as neverthrow from 'neverthrow';
import * as neverthrow6 from 'neverthrow-6';
import * as myth from 'true-myth/result';

export interface NeverLambda extends TypeLambda {
  readonly type: neverthrow.Result<this['value'], this['error']>;
}
export const Never = shortCircuit<NeverLambda>({
  name: 'neverthrow',
  pure: neverthrow.ok,
  fail: neverthrow.err,
  succeeded: (result) => result.isOk(),
  unwrap: (result) => result.value,
});

export interface EitherLambda extends TypeLambda {
  readonly type: E.Either<this['error'], this['value']>;
}
export const Either = shortCircuit<EitherLambda>({
  name: 'Either',
  pure: E.right,
  fail: E.left,
  is: (value) => ['Left', 'Right'].includes(Object(value)._tag),
  succeeded: E.isRight,
  unwrap: (either) => either.right,
});

export interface MythLambda extends TypeLambda {
  readonly type: myth.Result<this['value'], this['error']>;
}
export const Myth = shortCircuit<MythLambda>({
  name: 'true-myth',
  pure: myth.ok,
  fail: myth.err,
  succeeded: (result) => result.isOk,
  unwrap: (result) => result.value,
});

export type Parsed<A, Err> = { success: true; data: A } | { success: false; error: Err };
export interface ParsedLambda extends TypeLambda {
  readonly type: Parsed<this['value'], this['error']>;
}
export const Parsed = shortCircuit<ParsedLambda>({
  name: 'safeParse',
  pure: (data) => ({ success: true, data }),
  fail: (error) => ({ success: false, error }),
  succeeded: (result) => result.success,
  unwrap: (result) => result.data,
});

export interface NeverAsyncLambda extends TypeLambda {
  readonly type: neverthrow.ResultAsync<this['value'], this['error']>;
}
export const NeverAsync = promised<NeverAsyncLambda>(Never, {
  wrap: (promise) => new neverthrow.ResultAsync(promise),
});

export interface Never6Lambda extends TypeLambda {
  readonly type: neverthrow6.Result<this['value'], this['error']>;
}
export const Never6 = shortCircuit<Never6Lambda>({
  name: 'neverthrow 6',
  pure: neverthrow6.ok,
  fail: neverthrow6.err,
  succeeded: (result) => result.isOk(),
  unwrap: (result) => result.value,
});
export interface Never6AsyncLambda extends TypeLambda {
  readonly type: neverthrow6.ResultAsync<this['value'], this['error']>;
}
export const Never6Async = promised<Never6AsyncLambda>(Never6, {
  wrap: (promise) => new neverthrow6.ResultAsync(promise),
});
