// The parts of webpack and Rspack that the adapters use. With these, building do-gen needs neither.
import type { Skipped } from './report.js';

/** The map that an earlier loader gave. */
export type EarlierMap = object | string | null | undefined;

/** A module of the build. */
export interface Module {
  readonly type?: string;
  /** What the cache keeps with the module. */
  readonly buildInfo?: { doGenSkipped?: Skipped[] };
}

/** A loader's `this`. */
export interface LoaderContext<Options> {
  readonly resource: string;
  readonly sourceMap?: boolean;
  readonly _module?: Module;
  getOptions(): Options;
  emitWarning(warning: Error): void;
  callback(error: null, content: string | Buffer, map: EarlierMap): void;
}

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void;
}

interface Compilation {
  readonly warnings: Error[];
  readonly hooks: { readonly finishModules: Hook<Iterable<Module>> };
}

/** What a plugin is applied to. */
export interface Compiler {
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: { readonly thisCompilation: Hook<Compilation> };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
}
