// Parses input of the depth that the manual promises, cold and then warm, as written and compiled.
import doGen from 'do-gen/rollup';

const source = `import { do_, Parser } from 'do-gen';
const { choice, label, operators, optional, text, token } = Parser;
const around = (inner) => do_(Parser, function* () {
  yield* text('(');
  const value = yield* inner();
  yield* text(')');
  return value;
});
const levels = [...'^*/%+-<>&|?,'].map((sign) => ({ left: text(sign).map(() => Math.max) }));
const language = operators(choice(text('1'), around(() => language)), levels);
const crowded = optional(token(label(choice(text('1'), around(() => crowded)), 'a value')));
export default [[language, 500], [crowded, 700]];`;

const { code } = doGen().transform.handler(source, '/grammars.js');
const refused = [];
for (const text of [source, code]) {
  const resolved = text.replaceAll(
    /['"]do-gen['"]/g,
    JSON.stringify(import.meta.resolve('do-gen')),
  );
  const { default: grammars } = await import(
    `data:text/javascript,${encodeURIComponent(resolved)}`
  );
  for (const [grammar, depth] of grammars) {
    for (let run = 0; run < 20; run++)
      grammar
        .run(`${'('.repeat(depth)}1${')'.repeat(depth)}`)
        .tapErr(({ message }) => refused.push(message));
  }
}
console.log(refused[0] ?? 'all taken');
