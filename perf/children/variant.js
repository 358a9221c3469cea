// What the processes that run one variant share. Each gets its job as its argument.

/** The variant's function. From now on, an exception goes to the harness as `{ thrown }`. */
export async function loadVariant() {
  process.on('uncaughtException', (exception) => process.send({ thrown: String(exception) }));
  const { module, caseName, variant } = JSON.parse(process.argv[2]);
  const exported = (await import(module)).default;
  return typeof exported === 'function'
    ? exported
    : [exported].flat().find(({ name }) => name === caseName).variants[variant];
}
