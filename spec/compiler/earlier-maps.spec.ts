import { expect, it } from 'vitest';
import { withInlineMap } from '../../lib/compiler/source-maps.js';

const own = JSON.stringify({ version: 3, sources: ['made.js'], names: [], mappings: 'AAAA' });
const comment = ['//# sourceMappingURL', 'data:application/json;base64,'].join('=');

it.each([
  ['has mappings', { mappings: 'AAAA' }, 'file:///src/first.ts'],
  ['has none', {}, 'made.js'],
  ['has empty ones', { mappings: '' }, 'made.js'],
  ['has null for them', { mappings: null }, 'made.js'],
])('an earlier map that %s leads to the right source', (_, fields, expected) => {
  const earlier = JSON.stringify({ version: 3, sources: ['first.ts'], names: [], ...fields });
  const code = withInlineMap('a', own, `a\n${comment}${btoa(earlier)}`, '/src/made.js');
  expect(JSON.parse(atob(code.split(comment)[1])).sources).toEqual([expected]);
});
