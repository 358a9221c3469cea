import { checkDictionary, checkStep, isStep } from '../core/checks.js';
import { mayHoldSteps } from '../core/errors.js';
import { isObject, monadOf } from '../core/inspect.js';
import { builtIn } from '../core/monad.js';
import type { Dictionary } from '../core/monad.js';
import { cannotFailAdvice, conversionAdvice } from '../core/outcome-advice.js';
import { onSuccess } from '../machine/control.js';
import { programDictionary } from '../machine/dictionary.js';
import { enter } from '../machine/instruction.js';
import type { Instruction, Pause } from '../machine/instruction.js';
import type { Machine } from '../machine/machine.js';
import { Family, OLDER_VERSION_ADVICE } from '../machine/program.js';
import type { Program } from '../machine/program.js';
import { runOverBase } from './over-base.js';
import type { OwnKind } from './plain-steps.js';

/** What sets one transformer apart. */
export interface TransformerDefinition {
  readonly name: string;
  /** The plain monad whose steps this layer takes itself. */
  readonly ownKind?: OwnKind;
  /** Whether the argument of `run` is the machine's first state. */
  readonly takesInput?: boolean;
  /** Whether the machine's state outlasts the step that wrote it, and later steps can read it. */
  readonly holdsState?: boolean;
  /** The monad whose failure the transformer adds, if it adds one. Only messages read it. */
  readonly adds?: 'Option' | 'Result';
  /** Makes what the base's value will hold from the program's value and the last state. */
  successPayload(value: unknown, state: unknown): unknown;
  /** Makes what the base's value will hold from an error, for a transformer that adds failure. */
  failurePayload?(error: unknown): unknown;
  /** The transformer's own operations. They take precedence over the `fail` and `alt` of the base. */
  operations(family: TransformerFamily): object;
}

const PRIMITIVE_ADVICE =
  'Write M.lift(value) if it is a value of the base, or yield* $(array) if it is an item of an array.';

/** The programs of one transformer over one base. */
export class TransformerFamily extends Family<Machine> {
  // Neither is enumerable, so that a printed value shows only the name.
  declare readonly base: Dictionary;
  declare private readonly definition: TransformerDefinition;

  constructor(base: Dictionary, definition: TransformerDefinition) {
    super(`${definition.name}(${base.name ?? 'monad'})`);
    // A proxy, such as Vue's, must give a read-only property unchanged, and throws if it wraps one.
    const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true });
    Object.defineProperties(this, { base: hidden(base), definition: hidden(definition) });
  }

  run(instruction: Instruction<Machine>, input: unknown): unknown {
    const { takesInput, successPayload, failurePayload } = this.definition;
    const start = { instruction, state: takesInput ? input : undefined };
    return runOverBase(this.base, this, start, (ending, state) =>
      ending.kind === 'succeed'
        ? successPayload(ending.value, state)
        : failurePayload?.(ending.error),
    );
  }

  /** The instruction that pauses the machine until the base has run `m`. */
  lift(m: unknown): Pause {
    return { kind: 'pause', lifted: checkStep(this.base, m, 'lift') };
  }

  /** A transformer takes its own values, the steps of its own kind, and every step that its base takes. */
  override adopt(step: unknown): Instruction<Machine> | undefined {
    const monad = monadOf(step);
    // Only a `Program` has this monad's name, and only a value of the own kind has that kind's name.
    if (monad === this.name) return (step as Program<Machine>).instruction;
    const { ownKind } = this.definition;
    if (ownKind && monad === ownKind.name) return ownKind.instructionOf(step as never);
    // Seq takes a string. But `yield* ['a', 'b']` without `$` yields strings, and must be reported.
    const isOfBase = isObject(step) && this.base.is && isStep(this.base, step);
    return isOfBase ? { kind: 'pause', lifted: step } : undefined;
  }

  /** A plain step is not a value of the transformer, so `M.is(x) ? x : M.pure(x)` wraps an array. */
  override is(value: unknown): boolean {
    return monadOf(value) === this.name && super.is(value);
  }

  override '~advice'(got: unknown): string | undefined {
    const { base, name } = this;
    const { adds, ownKind } = this.definition;
    const monad = monadOf(got);
    if (!isObject(got)) return base.is?.(got) ? PRIMITIVE_ADVICE : undefined;
    if (monad && (monad === name || monad === ownKind?.name)) return OLDER_VERSION_ADVICE;
    // `lift` would make a success of a failure that `m` holds.
    const orFrom = adds
      ? `, or M.from(m) if m gives ${adds === 'Option' ? 'an' : 'a'} ${adds}`
      : '';
    const outcomeAdvice =
      adds || base.fail ? conversionAdvice(got, 'M') : cannotFailAdvice(got, name);
    if (outcomeAdvice) return outcomeAdvice;
    const mayBeOfBase = !base.is && !monad && !mayHoldSteps(got);
    return mayBeOfBase ? `If it is a value of the base, write M.lift(m)${orFrom}.` : undefined;
  }
}

/**
 * The base's `alt`. Each alternative is a run of its own from the same state, so one that fails leaves
 * no change behind. With `M = stateT(Option)`, this gives `some([0, 0])`:
 *
 *   M.alt(M.put(1).flatMap(() => M.fail()), () => M.get()).run(0);
 */
const altThroughBase = (
  family: TransformerFamily,
  first: unknown,
  second: () => unknown,
): unknown =>
  throughBase(family, 'alt', (run) => family.base.alt?.(run(first), () => run(second())));

/** Applies an operation of the base to computations that `run` starts, each from the present state. */
export function throughBase(
  family: TransformerFamily,
  where: string,
  operation: (run: (m: unknown) => unknown) => unknown,
): Program<Machine> {
  const start = ({ state }: Machine): Instruction<Machine> => {
    // The payload is a program that hands the inner run's last state and its ending to the outer run.
    const run = (m: unknown): unknown =>
      runOverBase(
        family.base,
        family,
        { instruction: family.require(m, where), state },
        (ending, last) => family.wrap(onSuccess({ kind: 'put', state: last }, () => ending)),
      );
    return { kind: 'bind', source: family.lift(operation(run)), next: (rest) => rest };
  };
  return family.wrap(enter(start));
}

/** Makes `'~withState'`, which reads the states of this layer and of those below, if any has a state. */
function stateReader(
  family: TransformerFamily,
  { holdsState }: TransformerDefinition,
): Dictionary['~withState'] {
  const { base } = family;
  const own = family.wrap({ kind: 'get' });
  const ofBase = base['~withState']?.((state) => base.pure(state));
  if (!ofBase) return holdsState ? (next) => own.flatMap(next) : undefined;
  const below = family.wrap(family.lift(ofBase));
  const states = holdsState ? own.flatMap((state) => below.map((rest) => [state, rest])) : below;
  return (next) => states.flatMap(next);
}

/** Builds a transformer's dictionary over `base`. */
export function transformer<Public>(
  base: Dictionary,
  definition: TransformerDefinition,
  OwnFamily = TransformerFamily,
): Public {
  checkDictionary(base, definition.name);
  const family = new OwnFamily(base, definition);
  const lift = (m: unknown): unknown => family.wrap(family.lift(m));
  const isPromiseOfBase = (m: unknown): boolean => !monadOf(m) && !!family.adopt(m);
  const linear = base['~linear'] === base.bind || base.branches === false;
  const traits = { linear, cleanupSteps: !!base['~shield'] };
  return builtIn(programDictionary(family, traits), {
    lift,
    '~takes': (step: unknown) => family.adopt(step) !== undefined,
    '~started': base['~started'] && ((m: unknown) => (isPromiseOfBase(m) ? lift(m) : m)),
    '~withState': stateReader(family, definition),
    '~closesPartly': !base.ensure || base['~closesPartly'],
    ...(base.fail && { fail: (error: unknown) => lift(base.fail?.(error)) }),
    ...(base.alt && { alt: (a: unknown, b: () => unknown) => altThroughBase(family, a, b) }),
    ...definition.operations(family),
  });
}
