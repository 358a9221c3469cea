// `node --import do-gen/register app.ts`, and Bun's `preload`: the plugin without a bundler.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import type { LoadFnOutput } from 'node:module';
import { compiledModule, compiledSource } from './hooks.js';
import { hasSafeRegisterHooks } from './node-versions.js';

type NextLoad = (url: string, context: object) => LoadFnOutput;

/** What Node has from 22.15, where hooks need no thread. */
interface Hooks {
  registerHooks?(hooks: { load(url: string, context: object, next: NextLoad): LoadFnOutput }): void;
}

interface BunBuilder {
  onLoad(where: { filter: RegExp }, load: (file: { path: string }) => { contents: string }): void;
}

declare const Bun:
  { plugin(plugin: { name: string; setup(build: BunBuilder): void }): void } | undefined;

/** Bun cannot load CommonJS through a plugin, so `.js` files, which often are that, are left out. */
const FOR_BUN = /^(?!.*[\\/]node_modules[\\/]).*\.(m[jt]s|[jt]sx|ts)$/;

/** Without it, Bun would silently skip a file that only calls `require`. */
const AS_MODULE = '\nexport {};';

function registerInNode({ registerHooks }: typeof Module & Hooks): void {
  // Compiled code keeps its lines, but only the source map knows its columns.
  process.setSourceMapsEnabled(true);
  if (registerHooks && hasSafeRegisterHooks(process.versions.node)) {
    registerHooks({ load: (url, context, next) => compiledModule(url, next(url, context)) });
  } else if (process.permission?.has('worker') === false) {
    process.emitWarning(
      'do-gen/register needs a thread in this version of Node, so blocks run as written. Pass --allow-worker, or upgrade Node.',
    );
  } else {
    // This is the second choice, because it needs a thread, misses an ES module that `require` loads,
    // and prints a deprecation warning in Node 26.
    Module.register('./hooks.js', import.meta.url);
  }
}

if (typeof Bun === 'undefined') {
  registerInNode(Module);
} else {
  Bun.plugin({
    name: 'do-gen',
    setup: (build) =>
      build.onLoad({ filter: FOR_BUN }, ({ path }) => ({
        contents: compiledSource(readFileSync(path, 'utf8'), path) + AS_MODULE,
      })),
  });
}
