/** A block that stays as written and runs on the runtime. */
export interface SkippedBlock {
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

/** Globs or regular expressions for file names. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

/** The plugin's options, which are the same for every bundler. */
export interface DoGenOptions {
  /** The files to compile. All scripts and components by default. */
  readonly include?: FilePatterns;
  /** The files to leave alone. */
  readonly exclude?: FilePatterns;
  /**
   * Modules that re-export do-gen under its own names: import specifiers such as `'@/lib/fp'`, or
   * paths from the working directory such as `'./src/lib/fp.ts'`.
   */
  readonly reexports?: readonly string[];
  /** `true` warns of blocks that a safe change would get compiled. A function gets every block that stays as written. */
  readonly report?: boolean | ((block: SkippedBlock) => void);
}
