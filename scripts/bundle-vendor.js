// Bundles the plugin's libraries into one file, and writes their licences beside it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

export const VENDOR = 'vendor.cjs';
const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** A licence file, or else the notice at the head of the package's main file. */
function licenceOf(folder, main) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(`${folder}/${file}`, 'utf8');
  const notice = /\/\*([^]*?Copyright[^]*?)\*\//.exec(readFileSync(`${folder}/${main}`, 'utf8'));
  if (!notice) throw new Error(`${folder} has no licence text to pass on`);
  return notice[1];
}

function noticeOf(folder) {
  const { name, version, license, main } = JSON.parse(
    readFileSync(`${folder}/package.json`, 'utf8'),
  );
  return `${name} ${version} (${license})\n\n${licenceOf(folder, main).trim()}\n`;
}

export function bundleVendor(entry, folder) {
  const { metafile } = buildSync({
    entryPoints: [entry],
    outfile: `${folder}/${VENDOR}`,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node20',
    legalComments: 'none',
    banner: { js: `/*! The licences of the libraries in this file are in ${NOTICES}. */` },
    metafile: true,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(packages)].sort().map(noticeOf);
  writeFileSync(`${folder}/${NOTICES}`, notices.join(`\n${'-'.repeat(72)}\n\n`));
}
