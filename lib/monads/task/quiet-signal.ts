const USES = 1024;
let signal: AbortSignal | undefined;
let uses = 0;

/**
 * A signal that never fires, for operations that nothing can abort. Making a signal costs more than
 * a whole task, so it is shared. It keeps no listeners, and is replaced now and then so that what
 * `AbortSignal.any` or `fetch` has tied to it can be collected.
 */
export function quietSignal(): AbortSignal {
  if (!signal || ++uses === USES) {
    signal = Object.assign(new AbortController().signal, { addEventListener: (): void => {} });
    uses = 0;
  }
  return signal;
}
