// `module.registerHooks` came in Node 22.15, but at first even an empty `load` hook broke programs:
// imported CommonJS had no `require.cache`, and `require` of an ES module could fail. Only the version
// tells whether a Node has the fix, which is https://github.com/nodejs/node/pull/59929.

/** Whether `module.registerHooks` is safe to use in a version of Node, such as '24.11.1'. */
export function hasSafeRegisterHooks(version: string): boolean {
  const [major = 0, minor = 0, patch = 0] = version.split(/\D/).map(Number);
  const isAtLeast = (firstMinor: number, firstPatch: number): boolean =>
    minor > firstMinor || (minor === firstMinor && patch >= firstPatch);
  if (major === 22) return isAtLeast(22, 3);
  if (major === 24) return isAtLeast(11, 1);
  if (major === 25) return isAtLeast(1, 0);
  return major >= 26;
}
