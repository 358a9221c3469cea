import type { Type, TypeChecker, TypeReference } from 'typescript';

/** Reads the package's types through a checker, so that TypeScript itself need not be imported. */
export class Types {
  constructor(private readonly checker: TypeChecker) {}

  /** The members of a union, or the type itself. */
  members(type: Type): Type[] {
    return type.isUnion() ? type.types : [type];
  }

  /** The type of a property, without `undefined`. */
  property(type: Type, name: string): Type | undefined {
    const symbol = this.checker.getApparentType(type).getProperty(name);
    const found = symbol && this.checker.getTypeOfSymbol(symbol);
    return found?.isUnion() ? found.getNonNullableType() : found;
  }

  /** The type arguments of a generic interface, or none. */
  argumentsOf(type: Type): readonly Type[] {
    // Only a reference has a target.
    return 'target' in type ? this.checker.getTypeArguments(type as TypeReference) : [];
  }

  /** What iterating over the type yields. */
  yielded(type: Type): Type | undefined {
    const method = this.checker
      .getApparentType(type)
      .getProperties()
      .find(({ name }) => name.startsWith('__@iterator'));
    const iterator =
      method && this.checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
    return iterator && this.argumentsOf(iterator)[0];
  }

  /** The lambdas of the monads whose steps `yield*` would take from the type. */
  stepsOf(type: Type): Type[] {
    const yielded = this.yielded(type);
    return (yielded ? this.members(yielded) : [])
      .filter((step) => step.getProperty('monad') && step.getProperty('needs'))
      .flatMap((step) => this.argumentsOf(step)[0] ?? []);
  }

  isNever(type: Type): boolean {
    return this.checker.isTypeAssignableTo(type, this.checker.getNeverType());
  }

  /** Whether a block of `lambda` takes the type directly after `yield*`. */
  isStepOf(lambda: Type, type: Type): boolean {
    const own = (other: Type): boolean =>
      other === lambda ||
      (lambda.symbol?.name === 'TaskLambda' && other.symbol?.name === 'ResultLambda') ||
      (other.symbol === lambda.symbol && this.checker.isTypeAssignableTo(other, lambda));
    return this.stepsOf(type).some(own);
  }

  /** Whether the type is a value of `lambda` that needs `$`. Ordinary arrays do not count. */
  isValueOf(lambda: Type, type: Type): boolean {
    const name = lambda.symbol?.name;
    if (name === 'ListLambda') return type.aliasSymbol?.name === 'List';
    if (name === 'SeqLambda') return type.symbol?.name === 'Seq';
    if (lambda.isTypeParameter()) return type.aliasSymbol?.name === 'Kind';
    const values = this.property(lambda, 'type');
    const { checker } = this;
    // `never` and `any` fit everything, and every value is one of Identity.
    if (!values || checker.isTypeAssignableTo(type, checker.getNullType())) return false;
    return (
      !checker.isTypeAssignableTo(checker.getNumberType(), values) &&
      checker.isTypeAssignableTo(type, values)
    );
  }

  /** Whether blocks of `lambda` are replayed: List, Seq, and the stacks over them. */
  branches(lambda: Type): boolean {
    return (
      isSearch(lambda) ||
      this.argumentsOf(lambda)
        .slice(0, 1)
        .some((base) => this.branches(base))
    );
  }
}

/** Whether `lambda` is that of List or Seq. */
export const isSearch = (lambda: Type): boolean =>
  /^(List|Seq)Lambda$/.test(lambda.symbol?.name ?? '');
