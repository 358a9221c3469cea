import { do_, State } from 'do-gen';
import { expectTypeOf, it } from 'vitest';

it('State.typed takes every state of its type, and no other', () => {
  type Lexer = { mode: 'text' | 'quoted'; seen: number[]; last: string | null };
  const S = State.typed<Lexer>();
  const block = do_(S, function* () {
    const state = yield* S.get();
    yield* S.put({ ...state, mode: 'quoted', seen: [], last: null });
    yield* S.modify((now) => ({ ...now, mode: 'text' }));
    return yield* S.gets(({ mode }) => mode);
  });
  expectTypeOf(block).toEqualTypeOf<State<Lexer, 'text' | 'quoted'>>();
  // @ts-expect-error There is no such mode.
  State.typed<Lexer['mode']>().put('other');
});
