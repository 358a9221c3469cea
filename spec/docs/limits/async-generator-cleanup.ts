// docs/limits.md: An async generator that is compiled to ES2017
import { do_, err, promised, Result } from 'do-gen';

const close = async () => {};

const fragile = do_(promised(Result), async function* () {
  try {
    yield* err('failed');
  } finally {
    await close();
    console.log('closed'); // => closed
  }
});
await fragile;

await do_(promised(Result), function* ($) {
  try {
    yield* err('failed');
  } finally {
    yield* $(close().then(Result.pure));
    console.log('closed at any target'); // => closed at any target
  }
});
