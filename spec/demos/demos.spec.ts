import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'do-gen-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;

// Starting npm and tsx takes seconds, so a demo that is given a file runs from a bundle.
const bundled = (script) => join(folder, `${script.replace('demo:', '')}.mjs`);
for (const name of ['config', 'filter', 'json', 'transactions']) {
  const entryPoints = [`demos/${name}/index.ts`];
  const banner = {
    js: `const require = process.getBuiltinModule('module').createRequire(import.meta.url);`,
  };
  buildSync({
    entryPoints,
    outfile: bundled(name),
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner,
  });
}

/** Runs an npm script as a user does, or its bundle on a file with `content` if there is any. */
function demo(script, content?, settings = {}, before = []) {
  const file = join(folder, `${files++}`);
  if (content !== undefined) writeFileSync(file, content);
  const [command, ...args] =
    content === undefined
      ? ['npm', 'run', '--silent', script]
      : [process.execPath, bundled(script), ...before, file];
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, ...settings };
  return new Promise((resolve) =>
    execFile(command, args, { env }, (error, out, err) =>
      resolve({ status: error?.code ?? 0, out, err }),
    ),
  );
}

it('npm run demo runs every short demo', async () => {
  const { status, out } = await demo('demo');
  expect(status).toBe(0);
  for (const line of [
    'accepted {"user":"otter","email":"otter@example.com","age":36}',
    'rejected: 12 is too young',
    'Option { some: true, value: 11 }',
    "Task:    Result { ok: false, error: 'we do not sell soup' }",
    'Counted: {"steps":7,"outcome":{"ok":true,"value":11}}',
    '9² + 12² = 15²',
    'name(area) symbol(=) number(3.14)',
    "removed the scratch folder\nResult { ok: false, error: 'cannot read missing.ts' }",
    'Q . . . . . . .\n. . . . Q . . .',
  ]) {
    expect(out).toContain(line);
  }
});

describe.concurrent('demo:filter', () => {
  it('filters its sample', async () => {
    expect((await demo('demo:filter')).out).toMatch(
      /^{"name":"Pencil".*\n.*Crème.*\n2 of 5 rows\n$/,
    );
  });

  it.each([
    ['a > 1', '\uFEFF[{ "a": 1 },\r\n{ "a": 2 }]', 0, '{"a":2}\n1 of 2 rows\n'],
    ['a > 1', '{ "a": 1 }', 1, 'the file must hold an array of objects\n'],
    [
      'a > "1"',
      '[{ "a": 1 }]',
      1,
      '1:5: in row 1, a is a number, which > cannot compare with a string\na > "1"\n    ^\n',
    ],
  ])('runs %s on %s', async (source, content, status, printed) => {
    const { out, err, ...rest } = await demo('demo:filter', content, {}, [source]);
    expect([rest.status, out + err]).toEqual([status, printed]);
  });
});

describe.concurrent('demo:json', () => {
  it('prints its sample', async () => {
    const { out } = await demo('demo:json');
    expect(JSON.parse(out)).toEqual(JSON.parse(readFileSync('demos/json/sample.json', 'utf8')));
  });

  it('shows where a file is wrong', async () => {
    expect(await demo('demo:json', '\uFEFF[\r\n  1 2]')).toEqual({
      status: 1,
      out: '',
      err: '2:5: expected "," or "]", found "2"\n  1 2]\n    ^\n',
    });
  });
});

describe.concurrent('demo:config', () => {
  it('takes the environment, then the file, then the defaults', async () => {
    const { out } = await demo('demo:config', undefined, {
      DB_HOST: 'prod-db.example.com',
      DB_PORT: '5432',
    });
    expect(out.trim().split(/\n+/)).toEqual([
      'postgres://prod-db.example.com:5432/myapp',
      'DB_HOST = prod-db.example.com',
      'DB_PORT = 5432',
      'DB_NAME = myapp',
      'MAX_CONNECTIONS = 20',
      'TIMEOUT_MS = 5000',
      'UNKNOWN_KEY = (missing)',
    ]);
  });

  it('reads UTF-16, quotes and values of several lines', async () => {
    const text =
      '\uFEFFDB_HOST="db"\r\nKEY="a\r\nb c"\r\nexport DB_PORT=1 # low\r\nDB_NAME=file\r\n';
    const { out } = await demo('demo:config', Buffer.from(text, 'utf16le'), { DB_NAME: 'env' });
    expect(out).toContain('postgres://db:1/env');
  });

  it('reports every invalid setting at once', async () => {
    expect(await demo('demo:config', 'DB_PORT=70000\nTIMEOUT_MS=5s', { DB_HOST: '' })).toEqual({
      status: 1,
      out: '',
      err: 'DB_HOST: "" is not a host name\nDB_PORT: 70000 is not between 1 and 65535\nTIMEOUT_MS: "5s" is not a whole number\n',
    });
  });

  it('reports a line that is no setting', async () => {
    const { status, err } = await demo('demo:config', '# port\nDB_PORT 80\n');
    expect([status, err]).toEqual([1, 'row 2: expected KEY=value\n']);
  });
});

describe.concurrent('demo:transactions', () => {
  const clean = readFileSync('demos/transactions/sample.csv', 'utf8');
  const header = 'id,name,amount,category\n';
  const out = `After 10% off:
  1 ALICE 89.99 electronics
  2 BOB 22.05 books
  3 CAROL 134.10 electronics
  4 DAVE 11.47 books
Before discount: 4 transactions, 286.24
  books: 2, 37.25
  electronics: 2, 248.99
`;

  it.each([
    ['no argument', undefined],
    [
      'a byte-order mark, CRLF and header case',
      `\uFEFF${clean.replace('id,name', 'ID, Name').replaceAll('\n', '\r\n')}`,
    ],
    ['UTF-16 and tabs', Buffer.from(`\uFEFF${clean.replaceAll(',', '\t')}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
    ['semicolons and decimal commas', `sep=;\n${clean.replaceAll(',', ';').replaceAll('.', ',')}`],
    ['blank rows and columns', `\n${clean.replaceAll('\n', ',,\n,,,,,\n\n')}`],
    ['title rows', `Sales "Q3", by name\nExported:,2026-01-01\n\n${clean}`],
    ['exponents', clean.replace('99.99', '9.999E+01').replace('12.75', '1275e-2')],
    ['ids with a point', clean.replace('\n1,', '\n1.0,')],
    ['a category in another case', clean.replace('books', 'Books')],
    ['dropped zeros', clean.replace('24.50', '24.5').replace('149.00', '149')],
  ])('gives the same result for %s', async (_, content) => {
    expect(await demo('demo:transactions', content)).toEqual({ status: 0, out, err: '' });
  });

  it('loses no cent, and takes any category', async () => {
    const { out } = await demo(
      'demo:transactions',
      `${header}1,a,19.99,__proto__\n2,b,0.05,__proto__`,
    );
    expect(out).toContain('__proto__: 2, 20.04');
    expect(out).toContain('2 B 0.04');
  });

  it('reports every bad row, and counts the id of a bad row as taken', async () => {
    const rows = ['1,a,x,b', '2,a,5', '1,,-5,b', '3,a,5,b', '4,a,500.01,Gift Cards', '3,a,5,b'];
    expect(await demo('demo:transactions', header + rows.join('\n'))).toEqual({
      status: 1,
      out: '',
      err: `row 2, column amount: "x" is not of the form 1234.50
row 3, column category: expected 4 cells, found 3
row 4, column id: 1 is already in row 2
row 4, column name: this must be one line of text
row 4, column amount: "-5" is not of the form 1234.50
row 6, column amount: gift cards are limited to 500.00
row 7, column id: 3 is already in row 5
`,
    });
  });

  it('limits the amount of gift cards only', async () => {
    const { out } = await demo('demo:transactions', `${header}1,a,500,gift cards\n2,b,501,books`);
    expect(out).toContain('2 transactions, 1001.00');
  });

  it.each([
    [clean.replace('3,', '\nbad,'), 'row 5, column id: "bad" is not a whole number'],
    [clean.replace('3,', '1,'), 'row 4, column id: 1 is already in row 2'],
    [`${header}1,a,"1,234",b`, 'row 2, column amount: "1,234" is not of the form'],
    [`${header}1,a,1.230,b`, 'row 2, column amount: "1.230" is not of the form'],
    [`${header}1,a,1.2345E+01,b`, 'row 2, column amount: "1.2345E+01" is not of the form'],
    [`Title\n${header}1.5,a,5,b`, 'row 3, column id: "1.5" is not a whole number'],
    [`1,a,5,b\n${header}`, 'row 1: this looks like data'],
    [`${header}1,a,99,99,b`, 'row 2, column 5: "b" is under no heading'],
    [`${header}1,a,5`, 'row 2, column category: expected 4 cells, found 3'],
    [`${header}1,a,5,b\n2,"a,5,b`, 'row 3: Quote Not Closed'],
    [`${header}1,"a,5,b\n2,c",6,d`, 'row 2, column name: this must be one line'],
    [Buffer.from(`${header}1,Zoë,5,b`, 'latin1'), 'row 2: this is not UTF-8'],
    [
      'id,name,amount,amount,category',
      'row 1: expected one "amount" column in the header, found 2',
    ],
    ['', 'row 1: the file is empty'],
  ])('refuses bad file %#: no total, only the row and the cause', async (content, message) => {
    expect(await demo('demo:transactions', content)).toEqual({
      status: 1,
      out: '',
      err: expect.stringContaining(message),
    });
  });
});
