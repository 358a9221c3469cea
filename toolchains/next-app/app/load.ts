// Both the server and the browser run this module, and each block is for the server alone.
import { do_, Result, Task } from 'do-gen';

export function load(path: string): Task<string, unknown> {
  const label = (text: string): string => `${path}: ${text}`;
  if (typeof window === 'undefined') {
    return do_(Task, function* () {
      const { readFile } = yield* Task.promise(() => import('node:fs/promises'));
      return label(`server only ${yield* Task.promise(() => readFile(path, 'utf8'))}`);
    });
  }
  return Task.pure(label('in the browser'));
}

export function lifted(n: number): Task<string> {
  if (typeof window !== 'undefined') return Task.pure('in the browser');
  return do_(Task, function* () {
    return `server only ${yield* Task.pure(n)}`;
  });
}

export function withConstant(): Task<string> {
  const isServer = typeof window === 'undefined';
  return do_(Task, function* () {
    if (isServer) return `server only ${yield* Task.promise(() => import('node:os'))}`;
    return 'in the browser';
  });
}

export const compiled = (): Result<unknown, never> =>
  do_(Result, function* () {
    return (
      typeof window === 'undefined' && (yield* Result.pure(['server only', import('node:os')]))
    );
  });
