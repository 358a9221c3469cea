// docs/limits.md: Deeply nested or very long text
import { Parser, Result } from 'do-gen';

const { choice, defer, many, regex, text } = Parser;

const recursive: Parser<unknown> = choice(
  text('a').flatMap(() => defer(() => recursive)),
  text(''),
);
const repeated = many(text('a'));
console.log([recursive, repeated].map((parser) => parser.run('a'.repeat(5000)).ok)); // => [ false, true ]

const fragile = regex(/(?:[^"\\]|\\.)*/);
const sturdy = many(choice(regex(/[^"\\]+/), regex(/\\./)));
const long = 'a'.repeat(20_000_000);
console.log([fragile, sturdy].map((parser) => Result.try(() => parser.run(long).unwrap()).ok)); // => [ false, true ]
