// Writes one list of lines both as a block and as nested binds.

/** A statement, or a step whose value gets a name. */
export type Line = string | { readonly name: string; readonly step: string };

/** A function of `depth` and `seed` that gives a value of the dictionary `M`. */
export interface BlockText {
  readonly name: string;
  /** Whether it is an arrow function around `do_`, and not a `doFn`. */
  readonly isInline: boolean;
  /** The step that it takes at depth 0, in place of its lines. */
  readonly base: string;
  readonly lines: readonly Line[];
  readonly result: string;
}

function asBlock({ name, isInline, base, lines, result }: BlockText): string {
  const body = [
    `started('${name}');`,
    `if (depth === 0) return yield* $(${base});`,
    ...lines.map((line) =>
      typeof line === 'string' ? line : `const ${line.name} = yield* $(${line.step});`,
    ),
    `return ${result};`,
  ].join('\n  ');
  return isInline
    ? `const ${name} = (depth, seed) => pkg.do_(M, function* () {\n  ${body}\n});`
    : `const ${name} = pkg.doFn(M, function* (depth, seed) {\n  ${body}\n});`;
}

function asBinds({ name, base, lines, result }: BlockText): string {
  const body = lines.reduceRight<string>(
    (rest, line) =>
      typeof line === 'string'
        ? `${line}\n${rest}`
        : `return M.bind(${line.step}, (${line.name}) => {\n${rest}\n});`,
    `started('${name}');\nreturn M.pure(${result});`,
  );
  return `const ${name} = (depth, seed) => {\nstarted('${name}');\nif (depth === 0) return ${base};\n${body}\n};`;
}

/** Both forms of a program. `setUp` defines `M`, and `result` is the expression that runs it. */
export function bothForms(
  setUp: string,
  blocks: readonly BlockText[],
  result: string,
): { source: string; reference: string } {
  const end = `return ${result};`;
  return {
    source: [setUp, 'const $ = pkg.binder(M);', ...blocks.map(asBlock), end].join('\n'),
    reference: [setUp, ...blocks.map(asBinds), end].join('\n'),
  };
}
