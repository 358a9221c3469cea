// docs/limits.md: Some steps add no frame
import { do_, promised, Result } from 'do-gen';

const lost = async (): Promise<Result<void>> => {
  await null;
  throw new Error('lost');
};

const wrong = do_(promised(Result), async function* checkout() {
  yield* await lost();
});
const right = do_(promised(Result), function* checkout($) {
  yield* $(lost());
});
const [first, second] = await Promise.all(
  [wrong, right].map((run) => run.catch(({ stack }) => stack)),
);
console.log(/at checkout/.test(first), /at checkout/.test(second)); // => false true
