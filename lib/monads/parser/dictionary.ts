import { driveBinds } from '../../core/drivers/binds.js';
import type { Dictionary, Next } from '../../core/monad.js';
import { parseBlock } from './block.js';
import { defer, firstOf } from './combinators.js';
import { FAILED, failed, isParser } from './cursor.js';
import { fail } from './terminals.js';
import { chain, named, parseOf, Parser } from './value.js';

const pure = (value: unknown): Parser => new Parser(() => value);

const bind = (m: unknown, next: (value: never) => unknown): Parser =>
  chain({ first: parseOf(m, 'bind'), next });

const tailRec = <S>(first: S, step: (seed: S) => unknown): Parser =>
  new Parser((cursor) => {
    for (let seed = first; ;) {
      // The public type of `tailRec` has each turn give a `Next`.
      const next = parseOf(step(seed), 'tailRec')(cursor) as Next<S, unknown>;
      if (failed(next)) return FAILED;
      if (next.done) return next.value;
      seed = next.value;
    }
  });

const ensure: Dictionary['ensure'] = (run, close, recover) =>
  new Parser((cursor) => {
    try {
      return parseOf(run(), 'ensure')(cursor);
    } catch (exception) {
      if (!recover) throw exception;
      return parseOf(recover(exception), 'ensure')(cursor);
    } finally {
      close();
    }
  });

/** What makes Parser a monad like the others. */
export const parserDictionary = (): Dictionary => ({
  ...named,
  pure,
  bind,
  is: isParser,
  fail,
  alt: (first, second) =>
    firstOf(
      [parseOf(first, 'alt'), (cursor) => parseOf(second(), 'alt')(cursor)],
      [undefined, undefined],
    ),
  defer,
  tailRec,
  ensure,
  '~linear': bind,
  '~driver': (M, body) =>
    function (...args) {
      if (M.bind !== bind || M.pure !== pure) return driveBinds(M, body).apply(this, args);
      return new Parser(parseBlock(body, this, args), { title: body.name });
    },
});
