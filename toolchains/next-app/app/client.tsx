'use client';
import { do_, Result } from 'do-gen';
import { useEffect, useState } from 'react';
import type { ReactNode } from 'react';
import { quarter } from './actions';
import { half, isCompiled } from './half';
import { compiled, lifted, load, withConstant } from './load';

export function Client({
  given,
  scale,
}: {
  given: unknown;
  scale: (n: number) => Promise<number>;
}): ReactNode {
  const [seen, setSeen] = useState<unknown>();
  useEffect(() => {
    const own = do_(Result, function* () {
      return yield* half(6);
    });
    const tasks = [load('a'), lifted(1), withConstant()];
    const loaded = tasks.map(async (task) => (await task.run()).unwrap());
    void Promise.all([quarter(8), quarter(2), scale(2), compiled(), ...loaded]).then((answers) =>
      setSeen({ isCompiled, own, given, answers }),
    );
  }, [given, scale]);
  return seen ? <p id="client">{JSON.stringify(seen)}</p> : null;
}
