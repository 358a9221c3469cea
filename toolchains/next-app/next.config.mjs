export default {
  turbopack: {
    rules: {
      '*.{ts,tsx,js,jsx}': {
        condition: { all: [{ not: 'foreign' }, { content: /\bdo(_|Fn)\b/ }] },
        loaders: [{ loader: 'do-gen/loader', options: { reexports: ['./app/fp.ts'] } }],
      },
    },
  },
};
