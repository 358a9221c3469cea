// A lock file of about 150 KB.
import { do_, Parser } from 'do-gen';
import * as peers from './support/json-peers.js';
import { parsingOf } from './support/parsing.js';

const entry = (n) => ({
  version: `${n % 13}.${n % 7}.${n % 29}`,
  integrity: `sha512-${btoa(String(n * 2654435761).repeat(8)).slice(0, 86)}==`,
  dev: n % 3 !== 0,
  size: n * 131,
  description: n % 10 === 0 ? 'A "quoted" word' : null,
  dependencies: Object.fromEntries(
    Array.from({ length: n % 5 }, (_, i) => [`package-${(n * 7 + i) % 450}`, `^${i}.${n % 9}.0`]),
  ),
  os: ['darwin', 'linux'].slice(0, n % 3),
});
const packages = Array.from({ length: 400 }, (_, n) => [`node_modules/package-${n}`, entry(n)]);
const document = JSON.stringify({ name: 'app', packages: Object.fromEntries(packages) }, null, 2);

const { choice, defer, regex, sepBy, text, token } = Parser;
const space = regex(peers.SPACE);
const symbol = (word) => token(text(word), space);
const string = token(regex(peers.STRING), space).map(peers.unquote);
const number = token(regex(peers.NUMBER), space).map(Number);
const literals = [true, false, null].map((literal) => symbol(`${literal}`).map(() => literal));
const [comma, colon, openArray, closeArray, openObject, closeObject] = [...',:[]{}'].map(symbol);

function withBlocks() {
  const items = sepBy(
    defer(() => value),
    comma,
  );
  const array = do_(Parser, function* () {
    yield* openArray;
    const found = yield* items;
    yield* closeArray;
    return found;
  });
  const member = do_(Parser, function* () {
    const key = yield* string;
    yield* colon;
    return [key, yield* value];
  });
  const members = sepBy(member, comma);
  const object = do_(Parser, function* () {
    yield* openObject;
    const found = yield* members;
    yield* closeObject;
    return peers.toObject(found);
  });
  const value = choice(string, number, ...literals, object, array);
  const json = space.flatMap(() => value);
  return (input) => json.run(input).unwrap();
}

function withFlatMap() {
  const items = sepBy(
    defer(() => value),
    comma,
  );
  const array = openArray.flatMap(() => items.flatMap((found) => closeArray.map(() => found)));
  const member = string.flatMap((key) => colon.flatMap(() => value.map((found) => [key, found])));
  const members = sepBy(member, comma);
  const object = openObject.flatMap(() =>
    members.flatMap((found) => closeObject.map(() => peers.toObject(found))),
  );
  const value = choice(string, number, ...literals, object, array);
  const json = space.flatMap(() => value);
  return (input) => json.run(input).unwrap();
}

const parsing = parsingOf(document);

export default {
  name: 'JSON, 150 KB',
  compile: 'blocks',
  variants: {
    'JSON.parse': () => JSON.parse(document),
    flatMap: parsing(withFlatMap),
    blocks: parsing(withBlocks),
    Chevrotain: parsing(peers.chevrotain),
    Peggy: parsing(peers.generatedByPeggy),
    Parsimmon: parsing(peers.parsimmon),
    arcsecond: parsing(peers.arcsecond),
  },
};
