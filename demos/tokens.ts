// A tokenizer whose state is the text that is left.
import { do_, doFn, State } from 'do-gen';

const take = doFn(State, function* (pattern: RegExp) {
  const rest = yield* State.get<string>();
  const text = pattern.exec(rest)?.[0] ?? '';
  yield* State.put(rest.slice(text.length).trimStart());
  return text;
});

const token = do_(State, function* () {
  const digits = yield* take(/^\d+(\.\d+)?/);
  if (digits) return `number(${digits})`;
  const name = yield* take(/^[a-z]+/i);
  if (name) return `name(${name})`;
  return `symbol(${yield* take(/^./su)})`;
});

const tokens = do_(State, function* () {
  const found: string[] = [];
  while (yield* State.get<string>()) found.push(yield* token);
  return found;
});

const [found] = tokens.run('area = 3.14 * r ^ 2');
console.log(found.join(' '));
