// A file may have been made from another. Its map and the compiler's are joined, so that frames reach the author.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { remapping } from './vendor.js';

/** The map, as JSON, from the output of `own` to the sources of `earlier`. */
export const joinMaps = (own: string, earlier: string | object | undefined): string =>
  earlier
    ? remapping(
        [own, typeof earlier === 'string' ? earlier : JSON.stringify(earlier)],
        () => null,
      ).toString()
    : own;

const ADDRESS = /^\s*\/[/*][#@] sourceMappingURL=([^\s*]+)/gm;

function read(address: URL): string {
  if (address.protocol !== 'data:') return readFileSync(address, 'utf8');
  const [, kind = '', data = ''] = /^(.*?),(.*)/.exec(address.href) ?? [];
  return kind.endsWith(';base64')
    ? Buffer.from(data, 'base64').toString()
    : decodeURIComponent(data);
}

/** The map that `file`'s last comment names, with the addresses of its sources made absolute. */
function mapNamedIn(source: string, file: string): object | undefined {
  const name = [...source.matchAll(ADDRESS)].at(-1)?.[1];
  if (name === undefined) return undefined;
  try {
    const address = new URL(name, pathToFileURL(file));
    const base = address.protocol === 'data:' ? pathToFileURL(file) : address;
    const map: { sources: string[]; sourceRoot?: string; mappings?: unknown } = JSON.parse(
      read(address),
    );
    if (!map.mappings || typeof map.mappings !== 'string') return undefined;
    const root = map.sourceRoot?.replace(/[^/]$/, '$&/') ?? '';
    return {
      ...map,
      sourceRoot: '',
      sources: map.sources.map((path) => new URL(root + path, base).href),
    };
  } catch {
    // Packages often name a map that they do not ship.
    return undefined;
  }
}

/** Kept apart from its `//#`, or tools would take that line of this file for its own map's address. */
const DIRECTIVE = 'sourceMappingURL';

/** `code`, which was made from the `source` of `file`, with its map in a last comment. */
export function withInlineMap(code: string, map: string, source: string, file: string): string {
  const relative = JSON.stringify({ ...JSON.parse(map), sources: [basename(file)] });
  const data = Buffer.from(joinMaps(relative, mapNamedIn(source, file))).toString('base64');
  return `${code}\n//# ${DIRECTIVE}=data:application/json;base64,${data}\n`;
}
