import { do_, Result } from 'do-gen';
import type { ReactNode } from 'react';
import { Client } from './client';
import { half, isCompiled } from './half';

export default function Page(): ReactNode {
  return do_(Result, function* () {
    const n = yield* half(4);
    return (
      <main>
        <p id="server">{JSON.stringify({ isCompiled, n })}</p>
        <Client given={half(n)} />
      </main>
    );
  }).unwrap();
}
