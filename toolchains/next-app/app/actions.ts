'use server';
import { do_, Result } from 'do-gen';
import { half } from './half';

export async function quarter(n: number): Promise<Result<number, 'odd'>> {
  return do_(Result, function* () {
    return yield* half(yield* half(n));
  });
}
