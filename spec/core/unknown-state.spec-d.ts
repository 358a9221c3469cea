// The program at `MaybeTyped` in lib/core/types/kind.ts.
import { do_, State } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

declare const input: unknown;

it('refuses to read a number from a state that was written as unknown', () => {
  // @ts-expect-error The steps disagree on the state.
  do_(State, function* () {
    yield* State.put(input);
    return (yield* State.get<number>()) + 1;
  });
});

it('resolves put where the state is a type parameter', () => {
  const replace = <S>(state: S): State<S, void> => State.put(state);
  expectTypeOf(replace<number>(1)).toEqualTypeOf<State<number, void>>();
});
