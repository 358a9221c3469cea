// Compares each entry's declarations with its report in spec/api. `--update` rewrites the reports.
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import manifest from '../package.json' with { type: 'json' };

const update = process.argv.includes('--update');

for (const [entry, target] of Object.entries(manifest.exports)) {
  if (typeof target === 'string') continue;
  const types = resolve(target.import.types);
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', target: 'es2023', skipLibCheck: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: entry.replace('.', 'do-gen').replace('/', '-'),
        reportFolder: resolve('spec/api'),
        reportTempFolder: tmpdir(),
      },
    },
  });
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    localBuild: update,
    printApiReportDiff: true,
  });
  const failed = errorCount > 0 || (apiReportChanged && !update);
  console.log(
    `${entry}: ${failed ? 'differs from its report; if that is meant, run with --update' : 'ok'}`,
  );
  if (failed) process.exitCode = 1;
}
