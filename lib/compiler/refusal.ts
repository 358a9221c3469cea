// Every reason why a block stays as written. A reason has advice only if following it cannot change
// the program's answers, whichever block it is given for. Where that depends on code that the plugin
// cannot see, the advice states the condition. spec/compiler/advice.spec.ts follows each.

/** Why a block is not compiled, and whether the reason advises a change. */
export interface Verdict {
  readonly reason: string;
  readonly isMendable: boolean;
}

/** Thrown for a block that stays as written. Only `refusals` makes one. */
class Refusal extends Error {
  readonly verdict: Verdict;

  constructor(cause: string, advice?: string) {
    super(`${cause}. ${advice ?? 'The block is fine as it is'}`);
    this.verdict = { reason: this.message, isMendable: advice !== undefined };
  }
}
export type { Refusal };

const afterConstant = (operator: string): string =>
  `a step follows ${operator}, and a bundler may know the value on the left and drop the step`;

/** Makes the `Refusal` for each reason. */
export const refusals = {
  // The file
  unreadable: (error: unknown) =>
    new Refusal(
      `the compiler could not read the file (${String(error)})`,
      'If another plugin turns the file into JavaScript, have that one run first',
    ),
  unhandled: (error: unknown) => new Refusal(`the compiler could not handle it (${String(error)})`),
  unresolved: (name: string) => new Refusal(`the plugin cannot tell how the file uses "${name}"`),
  unseen: () =>
    new Refusal(
      'do_ and doFn are not imported by name here, as in CommonJS',
      'If you wrote this file as an ES module, import them by name, and have any earlier loader emit ES modules',
    ),
  unknownSource: (name: string, source: string) =>
    new Refusal(
      `${name} comes from '${source}', which the option "reexports" does not name`,
      'If that module re-exports do-gen, add it there',
    ),
  hiddenGlobal: (name: string) =>
    new Refusal(
      `the file has a ${name} of its own`,
      'Give that another name inside the file, and use "as" where it is imported or exported',
    ),

  // The call and its body
  otherDictionary: () =>
    new Refusal('its dictionary is not the imported Option, Result, List or Parser'),
  extraArguments: () => new Refusal('it has more than two arguments'),
  noGenerator: () =>
    new Refusal('its body is not a function* written in place, or named and used only here'),
  tooDeep: () => new Refusal('its steps or returns are nested too deeply'),
  mergedNamespace: () => new Refusal('its namespace is declared more than once'),
  refersToItself: (name: string | undefined) =>
    new Refusal(`its body refers to itself by name, as "${name}"`),
  usesEval: () => new Refusal('the file uses eval'),
  declaredTwice: (name: string) => new Refusal(`it declares "${name}" twice`),
  endlessCatch: () => new Refusal('its cleanup could undo a failure, and let a loop go on'),

  // The place of a step. Where no early return fits, throwing would be slower than the runtime.
  stepInside: (what: string) => new Refusal(`a step is inside ${what}`),
  firstStepInside: (what: string) =>
    new Refusal(
      `a step is inside ${what}`,
      "Take that statement's first step just before the statement, and keep its value in a const",
    ),
  stepInHead: (name: string) =>
    new Refusal(`a step in a statement's head uses "${name}", which that statement declares`),
  stepAfterConstant: (operator: string) => new Refusal(afterConstant(operator)),
  statementAfterConstant: (operator: string) =>
    new Refusal(afterConstant(operator), 'Write that statement as an if'),

  // Parser and List
  tryWithoutSteps: () =>
    new Refusal(
      'it has a try that takes no step',
      'Move the try into a plain function, and call that in its place',
    ),
  tryOrUsing: () => new Refusal('it has a try or a using'),
  changedParameter: (name: string) =>
    new Refusal(
      `the parameter "${name}" is assigned, destructured or has a default`,
      `Take a plain parameter, and declare "${name}" from it at the top of the body`,
    ),
  passesBinder: () => new Refusal('it passes its $ on', 'Pass binder(Parser) in place of that $'),
  tooManySteps: (most: number) => new Refusal(`it has more than ${most} steps`),
  returnAfterConstant: () =>
    new Refusal('a bundler may know whether it returns early, and drop the code that follows'),
  delegatedStep: () => new Refusal('a step is not written yield* $(array) or yield* $.once(f)'),
  sharedLocal: (name: string) =>
    new Refusal(`"${name}" is used across a step, and branches would share it`),
  changedItem: (item: string) =>
    new Refusal(`it may change a step's item, ${item}, whose parts the other items could share`),
  unsharedItems: (items: readonly string[]) => {
    const names = [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');
    const [them, hold, steps] =
      items.length > 1 ? ['them', 'they hold', 'their steps'] : ['it', 'it holds', 'its step'];
    return new Refusal(
      `each branch may have its own copy of ${names}, and nested loops would share ${them}`,
      `If the block, its callers and the functions that it calls only read ${them}, and ${hold} no iterator, write ${steps} as yield* $.once(() => …)`,
    );
  },

  // Parser, and lifting
  readsArguments: () => new Refusal('it reads "arguments"'),
  otherParameters: () => new Refusal('its body has parameters that the plugin cannot pass on'),

  // Lifting
  dictionaryIsStep: () => new Refusal('its dictionary is a step'),
  hasJsx: () => new Refusal('it has JSX'),
  inNamespace: () => new Refusal('it is in a namespace'),
  localEnum: (name: string) => new Refusal(`it reads the local enum "${name}"`),
  decoratorName: (name: string) =>
    new Refusal(`a class uses the local "${name}" as a decorator, or as a decorated member's type`),
  assignedLater: (name: string) => new Refusal(`"${name}" may be assigned after the block is made`),
  notInitialised: (name: string) =>
    new Refusal(`"${name}" may not be initialised when the block is made`),
  decidesCode: (name: string) =>
    new Refusal(`a bundler may know the value of "${name}", and use it to drop or to find code`),
  mayBeDropped: (name: string) =>
    new Refusal(`a bundler may drop one of its branches, and with that the local "${name}"`),
  privateMember: (name: string) =>
    new Refusal(`it uses "#${name}" in a class that is made more than once`),
  besideClosure: () =>
    new Refusal(
      'it is inside or beside another closure, whose variables a lifted block would keep alive',
    ),
};

/** The verdict for what compiling threw. */
export const verdictOf = (error: unknown): Verdict =>
  (error instanceof Refusal ? error : refusals.unhandled(error)).verdict;

/** A kind of node as a reason names it, such as "an import expression". */
export function inWords({ type }: { readonly type: string }): string {
  if (type.startsWith('JSX')) return 'JSX';
  const words = type.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}
