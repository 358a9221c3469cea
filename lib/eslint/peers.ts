import { createRequire } from 'node:module';
import { checkPeer } from '../core/peer.js';

function versionOf(peer: string): string | undefined {
  try {
    return createRequire(import.meta.url)(`${peer}/package.json`).version;
  } catch {
    // It is not installed, or its parser is installed by another name.
    return undefined;
  }
}

/** Throws if ESLint or typescript-eslint is too old for the rules. */
export function checkPeers(): void {
  checkPeer('do-gen/eslint', 'eslint', 9, versionOf('eslint'));
  checkPeer('do-gen/eslint', 'typescript-eslint', 8, versionOf('typescript-eslint'));
}
