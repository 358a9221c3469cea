// What compiled code calls. It reaches the runtime only through the dictionary, which it imports from
// where the block's own came, so it resolves wherever the source did.
import { MOST_CLOSE_ATTEMPTS } from '../../core/closing.js';
import type { Import } from '../analysis/scopes.js';
import { UNCOUNTED } from './code.js';

/** Each helper's source. `$$` stands for the module's prefix. */
const SOURCES = {
  // Keeps a block from starting its line with a parenthesis, and from gaining a name.
  same: `function $$same(value) { return value; }`,

  // Runs a lifted block. An older copy of the package, or a mock, has only `do_` itself.
  lifted: `function $$lifted(do_) {
      return do_['~lifted'] ?? ((M, body, self, ...variables) => do_(M, { [body.name]: ($) => body.call(self, $, ...variables) }[body.name]));
    }`,

  // Gives a generator function the name and the prototype that `bind` would, and leaves `this` open.
  bound: `function $$bound(body) {
      const name = 'bound ' + body.name, named = { [name](...args) { return body.apply(this, args); } }[name];
      Reflect.setPrototypeOf(named, Reflect.getPrototypeOf(body));
      return named;
    }`,

  // A method that is missing throws only once its arguments have been evaluated.
  callable: `function $$callable(f, written) {
      return typeof f === 'function' ? f : () => { throw new TypeError(written + ' is not a function'); };
    }`,

  // Gives the step of `$.once(f)`. Given anything but a function, the runtime throws its own error.
  once: `function $$once($, f) { return typeof f === 'function' ? f() : $.once(f); }`,

  // Gets the runtime's `$`.
  binder: `var $$dollar;
    function $$binder(do_, M) {
      if (!$$dollar) do_(M, function* ($) { $$dollar = $; });
      return $$dollar;
    }`,

  // Has the runtime throw its own error for a wrong step of the block called `name`.
  refuse: `function $$refuse(M, name, step) {
      return M['~driver'](M, { *[name]() { yield step; } }[name])();
    }`,

  // Runs a helper generator or a wrong step as the short-circuit driver would. In a block with
  // `try`, `exit` keeps a failure or a mistake where no `catch` or `finally` can hide it.
  // `$$finish` spells out the rule of `core/closing.ts`, since it must work with any version of the package.
  // A success is the iterator's own last result, which has a `value` too and costs no allocation.
  settle: `var $$running, $$resolver;
    function* $$delegate(step) { return yield* step; }
    function $$settle(M, name, step, exit) {
      const iterator = step?.[Symbol.toStringTag] === 'Generator' ? step : $$delegate(step);
      const running = ($$running ??= globalThis[Symbol.for('do-gen')]), outer = running.driver;
      running.driver = $$resolver?.owns === M.name ? $$resolver : ($$resolver = { owns: M.name });
      try {
        const yielded = iterator.next(void 0);
        return yielded.done ? yielded : $$finish(M, name, iterator, yielded, exit);
      } finally { running.driver = outer; }
    }
    function $$finish(M, name, iterator, yielded, exit) {
      const noted = exit ?? {};
      let failure;
      for (let attempts = 0; !yielded.done; ) {
        const step = yielded.value;
        if (M.is(step) && 'value' in step) { yielded = iterator.next(step.value); continue; }
        failure = M.is(step) ? step : M.fail();
        if (M.is(step)) noted.failure = step;
        else try { $$refuse(M, name, step); } catch (mistake) { noted.mistake ??= mistake; }
        if (++attempts > ${MOST_CLOSE_ATTEMPTS}) throw new TypeError('do-gen: ' + (name ? 'block "' + name + '"' : 'a block') + ' was closed but keeps running, because of a loop in its helper. Move that try and its finally into a doFn of their own.');
        yielded = iterator.return();
      }
      if (!exit && noted.mistake) throw noted.mistake;
      return failure ?? yielded;
    }`,

  end: `function $$end(M, exit, value) {
      if (exit.mistake) throw exit.mistake;
      return exit.failure ?? M.pure(value);
    }`,
};

/** The globals that generated code names. A module that declares one of them is left alone. */
export const GLOBALS = ['globalThis', 'Reflect', 'Symbol', 'TypeError'];

/** Keeps track of what a module's compiled blocks need. */
export class Helpers {
  private readonly used = new Set<keyof typeof SOURCES>();
  private readonly imports = new Map<string, Import>();
  private readonly callees = new Set<string>();
  private readonly variables: string[] = [];

  constructor(private readonly prefix: string) {}

  /** The name of a helper. */
  use(helper: keyof typeof SOURCES): string {
    this.used.add(helper);
    if (helper === 'settle') this.used.add('refuse');
    return this.prefix + helper;
  }

  /** Declares a variable of the module, which can be used even before the module has run. */
  variable(name: string): string {
    this.variables.push(`var ${name};`);
    return name;
  }

  /** A name for an import that no local can hide. */
  imported(original: Import): string {
    const key = `${original.name} ${original.declaredAt}`;
    const local = `${this.prefix}${original.name}${this.imports.size}`;
    const added = this.imports.get(key) ?? { ...original, local };
    this.imports.set(key, added);
    return added.local;
  }

  /** Notes an import that the compiled code no longer uses, which Rollup would warn of. */
  keep({ local }: Import): void {
    this.callees.add(local);
  }

  /**
   * The text to insert, by offset. Each import goes beside its original, so that modules run in the same
   * order. There is no line break, so that lines keep their numbers.
   */
  insertions(firstImport: number): [number, string][] {
    const imports = Array.from(
      this.imports.values(),
      ({ name, local, source, declaredAt }): [number, string] => [
        declaredAt,
        `import { ${name} as ${local} } from ${JSON.stringify(source)}; `,
      ],
    );
    const kept = `function $$imports() { return [${[...this.callees].join(', ')}]; }`;
    const functions = [kept, ...Array.from(this.used, (helper) => SOURCES[helper])].map((text) =>
      text
        .replace(/function\*? \$\$/g, (head) => UNCOUNTED + head)
        .replace(/\$\$(?=[a-z])/g, () => this.prefix)
        .replace(/\n\s*/g, ' '),
    );
    return [...imports, [firstImport, `${[...this.variables, ...functions].join(' ')} `]];
  }
}
