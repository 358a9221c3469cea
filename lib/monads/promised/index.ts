import { checkDictionary, checkFunction } from '../../core/checks.js';
import type { NameOf } from '../../core/types/diagnosis.js';
import { mistake } from '../../core/errors.js';
import type { Kind, Thenable, TypeLambda } from '../../core/types/kind.js';
import { builtIn } from '../../core/monad.js';
import type { BuiltIn, Dictionary, MonadWith } from '../../core/monad.js';
import { BaseMonad, unwrapByBind } from './base.js';
import { promisedDictionary } from './dictionary.js';

type Promising<M> = [M] extends [Thenable<unknown>] ? M : Promise<M>;

/** The type lambda of promises of the values of `F`. If those are thenables already, it gives them. */
export interface PromisedLambda<F extends TypeLambda> extends TypeLambda {
  readonly '~name'?: `promised(${NameOf<F>})`;
  readonly '~awaits': true;
  readonly type: Promising<Kind<F, this['value'], this['error']>>;
  /** The steps of the base, known by the type of its values, since `F` may be the thenable's lambda. */
  readonly alsoTakes: {
    readonly monad: (lambda: never) => { readonly type: Awaited<Kind<F, unknown, unknown>> };
  };
  readonly async: true;
}

/** A dictionary whose values are what the thenables of `W` give. */
interface BaseOf<W extends TypeLambda> {
  pure(value: never): Awaited<Kind<W, unknown, unknown>>;
  readonly is: unknown;
  readonly alt: unknown;
}

/** How to make a library's own thenable of a promise. */
interface Wrapping<W extends TypeLambda> {
  wrap<A, E>(promise: Promise<Awaited<Kind<W, A, E>>>): Kind<W, A, E>;
}

/**
 * Makes the dictionary for promises of Results. Its blocks start at once and return a promise, as
 * `async` functions do. With the option `wrap`, they return another library's kind of promise.
 *
 * @param M - Result, Option, or a dictionary from `shortCircuit`.
 * @example
 * ```ts
 * const findName = async () => ok('otter');
 * const greeting = do_(promised(Result), function* ($) {
 *   return `hello, ${yield* $(findName())}`;
 * });
 * console.log(await greeting); // => Result { ok: true, value: 'hello, otter' }
 * ```
 */
export function promised<F extends TypeLambda>(
  M: MonadWith<F, 'is' | 'alt' | 'fail'>,
): BuiltIn<PromisedLambda<F>, 'is' | 'alt' | 'fail'>;
export function promised<F extends TypeLambda>(
  M: MonadWith<F, 'is' | 'alt'>,
): BuiltIn<PromisedLambda<F>, 'is' | 'alt'>;
export function promised<W extends TypeLambda>(
  M: BaseOf<W> & { readonly fail: unknown },
  options: Wrapping<W>,
): BuiltIn<PromisedLambda<W>, 'is' | 'alt' | 'fail'>;
export function promised<W extends TypeLambda>(
  M: BaseOf<W>,
  options: Wrapping<W>,
): BuiltIn<PromisedLambda<W>, 'is' | 'alt'>;
export function promised(given: object, options?: Partial<Wrapping<TypeLambda>>): unknown {
  checkDictionary(given, 'promised');
  // It has just been checked.
  const M = given as Dictionary;
  const held = M['~held'];
  if (!held) {
    throw mistake(
      `promised needs a monad that either goes on at once or has failed, and ${M.name ?? 'this one'} is not one. Give it Option, Result or a dictionary from shortCircuit.`,
    );
  }
  if (options !== undefined) {
    checkFunction(options?.wrap, "promised's wrap", 'promised(M, { wrap: (promise) => thenable })');
  }
  const base = new BaseMonad(M, M.bind === M['~linear'] ? held : unwrapByBind(M));
  const dictionary = promisedDictionary(base, (promise) => options?.wrap?.(promise) ?? promise);
  const { bind, pure, '~started': started = (m): unknown => m } = dictionary;
  return builtIn(dictionary, {
    // `m` is already running, and may reject while `bind` still waits for `mf`.
    ap(mf: unknown, m: unknown): unknown {
      const second = started(m);
      return bind(mf, (f: (a: never) => unknown) => bind(second, (a: never) => pure(f(a))));
    },
  });
}
