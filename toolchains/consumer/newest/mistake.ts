// This compiles, and the lint plugin must report it.
import { do_, err, Result } from 'do-gen';

export const forgotten = do_(Result, function* () {
  err('nobody sees this');
});
