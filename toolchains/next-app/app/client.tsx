'use client';
import { do_, Result } from 'do-gen';
import { useEffect, useState } from 'react';
import type { ReactNode } from 'react';
import { quarter } from './actions';
import { half, isCompiled } from './half';

export function Client({ given }: { given: unknown }): ReactNode {
  const [seen, setSeen] = useState<unknown>();
  useEffect(() => {
    const own = do_(Result, function* () {
      return yield* half(6);
    });
    void Promise.all([quarter(8), quarter(2)]).then((answers) =>
      setSeen({ isCompiled, own, given, answers }),
    );
  }, [given]);
  return seen ? <p id="client">{JSON.stringify(seen)}</p> : null;
}
