/**
 * Throws if an optional peer is too old for a tool entry. The manifest admits any version, since npm
 * would otherwise refuse to install the runtime beside an old one.
 */
export function checkPeer(entry: string, peer: string, least: number, version?: string): void {
  if (version === undefined || !(parseInt(version) < least)) return;
  throw new Error(
    `do-gen: ${entry} needs ${peer} ${least} or later, but ${version} is installed. Upgrade it with npm install --save-dev ${peer}@latest.`,
  );
}
