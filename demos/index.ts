// Runs each short demo under its file name.
export {};

for (const name of ['sign-up', 'swap-the-monad', 'triples', 'tokens', 'merge-files', 'queens']) {
  console.log(`\n# demos/${name}.ts`);
  await import(`./${name}.js`);
}
