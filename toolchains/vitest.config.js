export default { test: { include: ['toolchains/*.spec.ts'], testTimeout: 180_000 } };
