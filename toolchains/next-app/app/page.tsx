import { do_, Result, Task } from 'do-gen';
import type { ReactNode } from 'react';
import { Client } from './client';
import { half, isCompiled } from './half';

export default function Page(): ReactNode {
  const factor = Number('3');
  async function scale(n: number): Promise<number> {
    'use server';
    const task = do_(Task, function* () {
      return factor * (yield* Task.pure(n));
    });
    return (await task.run()).unwrap();
  }
  return do_(Result, function* () {
    const n = yield* half(4);
    return (
      <main>
        <p id="server">{JSON.stringify({ isCompiled, n })}</p>
        <Client given={half(n)} scale={scale} />
      </main>
    );
  }).unwrap();
}
