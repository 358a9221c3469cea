// Advice for a Result or an Option that was used as a step of another monad. It always keeps a failure a failure.
import { monadOf } from './inspect.js';

/** The code that makes a step of `dictionary` from `got`, if that is a Result or an Option. */
function conversion(got: unknown, dictionary: string): string | undefined {
  if (monadOf(got) === 'Result') return `fromResult(${dictionary}, result)`;
  if (monadOf(got) === 'Option') return `fromResult(${dictionary}, option.toResult(() => error))`;
  return undefined;
}

/** The advice of a monad that has `fail`. `dictionary` is how a program names it. */
export function conversionAdvice(got: unknown, dictionary: string): string | undefined {
  const code = conversion(got, dictionary);
  return code && `Write ${code}.`;
}

/** The advice of the monad `name`, which has no `fail`. */
export function cannotFailAdvice(got: unknown, name: string): string | undefined {
  const code = conversion(got, 'M');
  return (
    code &&
    `${name} cannot fail. Handle both cases with match, or write ${code} where M is resultT(${name}).`
  );
}
