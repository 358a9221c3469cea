// What the package's types say of monads and their values. A monad is known by its type lambda.
import type { Type } from 'typescript';
import { members, returned, Types } from './types.js';

/** Reads do-gen's types. */
export class Monads extends Types {
  /** What a message calls the monad, such as `readerT(Task)`. */
  nameOf(lambda: Type): string {
    const name = this.property(lambda, '~name');
    if (name?.isStringLiteral()) return name.value;
    return this.checker.typeToString(lambda).replace(/\BLambda\b/g, '');
  }

  /** The name of the monad at the bottom of a stack, or its own. Only a shipped monad has one. */
  baseOf(lambda: Type): string {
    const name = this.property(lambda, '~name');
    return name?.isStringLiteral() ? name.value.replace(/^.*\(|\)+$/g, '') : '';
  }

  /** Whether the monad is List or Seq. */
  isSearch(lambda: Type): boolean {
    return this.branches(lambda) && this.nameOf(lambda) === this.baseOf(lambda);
  }

  /** Whether the monad's blocks are replayed: List, Seq, and the stacks over them. */
  branches(lambda: Type): boolean {
    return /^(List|Seq)$/.test(this.baseOf(lambda));
  }

  /** The monads whose steps `yield*` would take from the type. */
  stepsOf(type: Type): Type[] {
    return members(type)
      .flatMap((member) => this.yielded(member) ?? [])
      .flatMap(members)
      .filter((step) => step.getProperty('needs'))
      .flatMap((step) => this.monadOf(step));
  }

  /** Whether a block of `lambda` takes steps of `other`. Names also match across package copies. */
  takes(lambda: Type, other: Type): boolean {
    const also = this.property(lambda, 'alsoTakes');
    const taken = [lambda, ...(also ? members(also) : []).flatMap((step) => this.monadOf(step))];
    const base = this.settledOf(lambda);
    const values = base && this.property(other, 'type');
    if (values) return this.fits(values, base) || this.nameOf(lambda) === this.nameOf(other);
    if (taken.some((own) => own === other || this.nameOf(own) === this.nameOf(other))) return true;
    // The `alsoTakes` of a `promised` names no lambda, so a transformer over one has to ask it.
    const bottom = this.bottomOf(lambda);
    return bottom !== lambda && this.has(bottom, '~awaits') && this.takes(bottom, other);
  }

  /** Whether a block of `lambda` takes the type directly after `yield*`. */
  isStepOf(lambda: Type, type: Type): boolean {
    const steps = this.stepsOf(type);
    return steps.length > 0 && steps.every((other) => this.takes(lambda, other));
  }

  /** Whether the type is a value of `lambda` that needs `$`. Ordinary arrays do not count. */
  isValueOf(lambda: Type, type: Type): boolean {
    if (this.branches(lambda)) {
      const isChoice =
        this.baseOf(lambda) === 'Seq' ? this.isSeq(type) : type.aliasSymbol?.name === 'List';
      // A transformer takes the choices of its base, and has values of its own too.
      if (isChoice || this.isSearch(lambda)) return isChoice;
    }
    if (lambda.isTypeParameter()) return type.aliasSymbol?.name === 'Kind';
    const values = this.property(lambda, 'type');
    // `never` and `any` fit everything, and every value is one of Identity.
    if (!values || this.fits(type, this.checker.getNullType())) return false;
    const base = this.settledOf(lambda);
    if (!base) return !this.isVague(values) && this.fits(type, values);
    const settled = this.awaited(type);
    const isAny = this.fits(settled, this.checker.getNullType());
    return !isAny && !this.isVague(base) && this.fits(settled, base);
  }

  /** Whether the type is another library's value that yields itself, and so needs no `$`. */
  yieldsItself(lambda: Type, type: Type): boolean {
    const yielded = this.yielded(type);
    if (!yielded || this.items(type).length > 0 || !this.isValueOf(lambda, type)) return false;
    return members(yielded).every((step) => this.isValueOf(lambda, step));
  }

  /** The lambda under all the transformers of `lambda`. */
  private bottomOf(lambda: Type): Type {
    const base = this.property(lambda, '~base');
    return base ? this.bottomOf(base) : lambda;
  }

  /** For a dictionary of `promised`, the type of its base's values. */
  private settledOf(lambda: Type): Type | undefined {
    const values = this.has(lambda, '~awaits') ? this.property(lambda, 'type') : undefined;
    return values && this.awaited(values);
  }

  /** Whether the type is one of the package's own values, such as a Result or a Task. */
  isMonadic(type: Type): boolean {
    return this.has(type, '~monad') && this.stepsOf(type).length > 0;
  }

  /** Whether the type is a monadic value that does nothing until it is run. */
  isLazy(type: Type): boolean {
    return this.has(type, 'run') && this.isMonadic(type);
  }

  /** Whether the type is what `$.once` gives for a function that makes a lazy value. */
  isOnceOfLazy({ aliasSymbol, aliasTypeArguments = [] }: Type): boolean {
    const made = aliasSymbol?.name === 'OnlyIterable' ? aliasTypeArguments.flatMap(members) : [];
    return made.some((type) => this.isLazy(type));
  }

  /** Whether the type is what calling a helper generator gives. */
  isHelperCall(type: Type): boolean {
    return this.has(type, 'next') && this.stepsOf(type).length > 0;
  }

  private isSeq(type: Type): boolean {
    return type.symbol?.name === 'Seq' && this.has(type, '~monad');
  }

  private monadOf(step: Type): Type[] {
    const monad = this.property(step, 'monad');
    return monad ? returned(monad) : [];
  }
}
