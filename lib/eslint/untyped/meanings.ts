// What do-gen's exports are and what they give, for files without types.
import type { Scope } from 'eslint';
import type { Node } from 'estree';

/** A monad, as far as one file shows it. */
export interface Monad {
  /** Such as `readerT(Task)`. A dictionary that the file cannot see into has none. */
  readonly name?: string;
  /** What tells it from other monads: its export, the call that made it, or its variable. */
  readonly origin: string | Node | Scope.Variable;
  /** For a transformer, the monad that it is built on. */
  readonly base?: Monad;
}

/** A value of a monad. */
export interface Step {
  readonly kind: 'step';
  readonly monad: Monad;
  /** Whether `yield*` takes it without `$`. */
  readonly isDirect: boolean;
}

/**
 * What an expression surely is. A `function` gives a step, and does nothing else if it `isPure`.
 * A `binder` is a `$`, `once` is its method, and `typed` is that method of State or of a transformer.
 */
export type Meaning =
  | Step
  | { readonly kind: 'package' }
  | { readonly kind: 'export'; readonly name: string }
  | { readonly kind: 'function'; readonly monad: Monad; readonly isPure?: boolean }
  | { readonly kind: 'dictionary' | 'binder' | 'once' | 'typed'; readonly monad: Monad };

const DICTIONARIES = /^(Identity|List|Option|Parser|Reader|Result|Seq|State|Task)$/;

/** The members of do-gen's dictionaries that give a value of the dictionary's monad. */
const OPERATIONS = new Set(
  `pure bind map ap flatten fail alt defer tailRec lift orElse mapErr from fromNullable fromResult
  fromSchema try validate validateNested range take get gets put modify ask asks local dimap first
  second left right tell listen censor promise toResult all race each within sleep timeout retry
  bracket uninterruptible text regex token choice optional many many1 sepBy sepBy1 peek not label
  commit spanned operators memo withRun`.split(/\s+/),
);

/** The methods of do-gen's values that give a value of the same monad. */
const METHODS = /^(map|flatMap|mapErr|orElse|filter|tap|tapErr)$/;

const shipped = (name: string): Monad => ({ name, origin: name });

/** Whether the monad's values do nothing until they are run. */
export const isLazy = ({ name = '' }: Monad): boolean =>
  /^(Task|State|Reader|Parser|Writer)$|^\w+T\(/.test(name);

/** The monad whose plain steps each transformer takes. */
const KINDS: Record<string, string> = {
  optionT: 'Option',
  readerT: 'Reader',
  resultT: 'Result',
  stateT: 'State',
};

/** Whether a block of `monad` takes the values of `other`. */
export function takes(monad: Monad, other: Monad): boolean {
  const { name = '', base } = monad;
  if (monad.origin === other.origin) return true;
  if (base) {
    if (other.origin === KINDS[name.replace(/\(.*/, '')]) return true;
    // A value that needs `$`, such as an array, may be meant as data, or may need `lift`.
    return !!stepOf(other)?.isDirect && takes(base, other);
  }
  if (other.origin === 'Result' && name === 'Task') return true;
  return /^(Option|Result|Task)$/.test(other.name ?? '') && name === `promised(${other.name})`;
}

/** A value of the monad. Any value is one of Identity, so there it means nothing. */
export function stepOf(monad: Monad): Step | undefined {
  if (monad.origin === 'Identity') return undefined;
  const isDirect = isLazy(monad) || monad.origin === 'Result' || monad.origin === 'Option';
  return { kind: 'step', monad, isDirect };
}

function exported(name: string): Meaning | undefined {
  if (DICTIONARIES.test(name)) return { kind: 'dictionary', monad: shipped(name) };
  if (name === 'ok' || name === 'err')
    return { kind: 'function', monad: shipped('Result'), isPure: true };
  if (name === 'some') return { kind: 'function', monad: shipped('Option'), isPure: true };
  return name === 'none' ? stepOf(shipped('Option')) : { kind: 'export', name };
}

/** What `owner[name]` is. */
export function memberMeaning(owner: Meaning | undefined, name: string): Meaning | undefined {
  if (owner?.kind === 'package') return exported(name);
  if (owner?.kind === 'step')
    return owner.isDirect && METHODS.test(name)
      ? { kind: 'function', monad: owner.monad }
      : undefined;
  if (owner?.kind === 'binder' && name === 'once') return { kind: 'once', monad: owner.monad };
  if (owner?.kind !== 'dictionary') return undefined;
  const { monad } = owner;
  if (name === 'typed') return { kind: 'typed', monad };
  if (monad.origin === 'Parser' && /^(end|position)$/.test(name)) return stepOf(monad);
  const isPure = name === 'pure' || name === 'fail';
  return OPERATIONS.has(name) ? { kind: 'function', monad, isPure } : undefined;
}

/** What `call` gives, which is a call of the export `name` with the dictionary of `monad` first. */
export function exportCallMeaning(name: string, call: Node, monad: Monad): Meaning | undefined {
  if (name === 'doFn' || name === 'kleisli') return { kind: 'function', monad };
  if (name === 'binder') return { kind: 'binder', monad };
  if (/^(do_|guard|fromResult|firstOf|map2|all|traverse|foldM)$/.test(name)) return stepOf(monad);
  if (name === 'writer') return { kind: 'dictionary', monad: { name: 'Writer', origin: call } };
  if (!/^(promised|(option|reader|result|state|writer)T)$/.test(name)) return undefined;
  const made = { name: `${name}(${monad.name ?? 'M'})`, origin: call };
  return { kind: 'dictionary', monad: name === 'promised' ? made : { ...made, base: monad } };
}
