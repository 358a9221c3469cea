import type {
  ObjectFlags,
  SymbolFlags,
  Type,
  TypeChecker,
  TypeFlags,
  TypeReference,
} from 'typescript';

// The annotations hold these numbers to TypeScript's own.
const REFERENCE: ObjectFlags.Reference = 4;
const UNKNOWN: TypeFlags.Unknown = 2;
const METHOD: SymbolFlags.Method = 8192;

const isReference = (type: Type): type is TypeReference =>
  'objectFlags' in type && (Number(type.objectFlags) & REFERENCE) !== 0;

/** The members of a union, or the type itself. */
export const members = (type: Type): Type[] => (type.isUnion() ? type.types : [type]);

/** What calling a value of the type may give. */
export const returned = (type: Type): Type[] =>
  members(type)
    .flatMap((member) => member.getCallSignatures())
    .flatMap((signature) => members(signature.getReturnType()));

/** Reads types through a checker, so that TypeScript itself need not be imported. */
export class Types {
  constructor(readonly checker: TypeChecker) {}

  /** Whether the type has a property. */
  has(type: Type, name: string): boolean {
    return this.checker.getApparentType(type).getProperty(name) !== undefined;
  }

  /** The type of a property, without `undefined`. */
  property(type: Type, name: string): Type | undefined {
    const symbol = this.checker.getApparentType(type).getProperty(name);
    const found = symbol && this.checker.getTypeOfSymbol(symbol);
    return found?.isUnion() ? found.getNonNullableType() : found;
  }

  /** The type arguments of a generic interface, or none. */
  argumentsOf(type: Type): readonly Type[] {
    return isReference(type) ? this.checker.getTypeArguments(type) : [];
  }

  /** What iterating over the type yields. */
  yielded(type: Type): Type | undefined {
    const method = this.checker
      .getApparentType(type)
      .getProperties()
      .find(({ name }) => /^__@(iterator|asyncIterator)@/.test(name));
    const [iterator] = method ? returned(this.checker.getTypeOfSymbol(method)) : [];
    return iterator && this.argumentsOf(iterator)[0];
  }

  /** What `await` makes of the type. */
  awaited(type: Type): Type {
    return this.checker.getAwaitedType(type) ?? type;
  }

  /** The types of the items of an array or a tuple, or none. */
  items(type: Type): Type[] {
    const isArray = this.checker.isArrayType(type) || this.checker.isTupleType(type);
    return isArray ? this.argumentsOf(type).flatMap(members) : [];
  }

  /** The class or interface that declares a method, if the type is that of a method. */
  ownerOf({ symbol }: Type): Type | undefined {
    const owner = symbol && symbol.flags & METHOD ? symbol.valueDeclaration?.parent : undefined;
    return owner && this.checker.getTypeAtLocation(owner);
  }

  /** Whether a `source` may stand where a `target` is expected. */
  fits(source: Type, target: Type): boolean {
    return this.checker.isTypeAssignableTo(source, target);
  }

  /** Whether the type is `unknown`, and not `any`. */
  isUnknown(type: Type): boolean {
    return (type.flags & UNKNOWN) !== 0;
  }

  /** Whether the type has no values. */
  isNever(type: Type): boolean {
    return this.fits(type, this.checker.getNeverType());
  }

  /** Whether the type says next to nothing of a value, as `unknown` and `any` do. */
  isVague(type: Type): boolean {
    const { checker } = this;
    return this.fits(checker.getNumberType(), type) && this.fits(checker.getStringType(), type);
  }
}
