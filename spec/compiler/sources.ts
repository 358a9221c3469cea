// Generators of block source code. In a template, E stands for an expression and S for statements.
import fc from 'fast-check';

const fill = (templates, holes) =>
  fc.oneof(
    ...templates.map((template) => {
      const parts = template.split(/\b([A-Z])\b/);
      return fc
        .tuple(...parts.map((part, i) => (i % 2 ? holes[part] : fc.constant(part))))
        .map((texts) => texts.join(''));
    }),
  );

const N = fc.nat(9).map(String);

// `step(n)` fails for some n, `note(n)` only logs, and `box` logs each read, write and call.
const leaves = [
  'N',
  'x',
  'note(N)',
  'note(x++)',
  'box.a',
  '(yield* step(N))',
  '(yield* step(x))',
  'null',
];
const expressions = [
  '(yield* step(E))',
  '(yield* step(E))',
  '(yield step(E))',
  '(yield* $(step(E)))',
  '(yield* $.once(() => step(x++)))',
  '(yield* $.once(function () { return step(this ?? N); }))',
  '(yield* $.once(E === 4 ? x : () => (x === 3 ? wrong : step(boom(x)))))',
  '(yield* helper(E))',
  '(yield* (E === 7 ? wrong : step(x)))',
  '(yield (E === 3 ? 5 : step(N)))',
  'boom(E)',
  '(E + E)',
  '(E < E)',
  '(-E)',
  '(typeof E)',
  '(E, E)',
  // The call keeps the left side from being a constant, after which a step is not compiled.
  '(boom(E) && E)',
  '(boom(E) || E)',
  '(boom(E) ?? E)',
  '(E ? E : E)',
  'note(E, E)',
  'note(...items(E), E)',
  'box.call(E, E)',
  'box[E]',
  'box[note("call")](E)',
  'items(E).next().value',
  'new Thing(E, E).sum',
  '`${loud}${E}-${E}`',
  'tag`${E}${E}`',
  '[E, , ...items(E), E].join()',
  'note({ x, a: E, ...box, f() {}, g: () => 1, b: E })',
  'note({ [loud]: E, [E]: E })',
  '(x = E)',
  '(x += E)',
  '(x ||= E)',
  '(box.a = E)',
  '(box[E] *= E)',
  '(box.a ??= E)',
  '([x, box.a] = [E, E])[0]',
  '(E)?.toString()',
  '(E, box)?.call(x)?.a',
  'box.missing(E)',
  'note?.(N, x)',
  '(box[E] = E)',
  '(x &&= E)',
  'note(E ? function () {} : (() => {}), E)',
  '(() => note(x))()',
  'note(this?.own, arguments.length)',
  '(yield* do_(monad, function* () { return E; }))',
];
const statements = [
  'note(E);',
  'x = E\n',
  'return E;',
  'if (E) return\n',
  'if (E === 4) throw E;',
  'if (E) { S } else if (E) note(E); else { S }',
  '{ const a = E, b = note(a, E); let c; S }',
  'var v = E, w = note(v);',
  'if (E) var u = E;',
  'for (let i = E, k = 0; k < 2 && (E, true); k += (E, 1)) { later.push(() => k); if (E) continue; S }',
  'for (x = E; fuel() && E; ) { S }',
  'for (const c = E; fuel(); note(c, E)) { S break; }',
  'while (fuel() && E) { S }',
  'do { if (E) continue; S } while (fuel() && E)\n',
  'for (const i of items(E)) { note(i); S }',
  'for (const k in { a: E }) note(k, E);',
  'switch (E) { case 1: S case 2: const s = E; break; default: S }',
  'switch (E) { case E: note(1); default: note(2); case E: S break; case 3: note(3); }',
  'try { S } finally { S }',
  'try { S } catch (e) { note(e); S }',
  'try { S } catch { S } finally { note(E); }',
  '{ note(hoisted()); function hoisted() { return x; } S }',
];

// A block stays as written if one of these holds a step.
const rareExpressions = [
  'box[E]++',
  '(E && E || E)',
  '(delete box[E])',
  '([x = E] = items(E), x)',
  '(E ? box : null)?.call(E)',
  '(class extends (E, Thing) {}).name',
];
const rareStatements = [
  '{ const { a = E, [E]: b, ...r } = { z: E }; note(a, b, r); }',
  '{ let [a, b = E] = items(E); note(a, b++); }',
  'for (const [i = E] of [[], [E]]) { note(i); S }',
  'for ([x = E] of [[]]) { S }',
  'try { S throw {}; } catch ({ d = E }) { note(d); }',
];

const statementsOf = (expressions, statements) =>
  fc.letrec((tie) => {
    const holes = { N, E: tie('E'), S: tie('S') };
    return {
      E: fc.oneof(
        { maxDepth: 4, depthIdentifier: 'source', depthSize: 'medium' },
        fill(leaves, holes),
        fill(expressions, holes),
      ),
      S: fc
        .array(
          fc.oneof(
            { maxDepth: 3, depthIdentifier: 'source', depthSize: 'large' },
            fill(['note(E);'], holes),
            { weight: 4, arbitrary: fill(statements, holes) },
          ),
          { maxLength: 3 },
        )
        .map((all) => all.join(' ')),
    };
  }).S;

/** The statements of an Option or Result block. Labels stand outside, since they cannot nest. */
const bodiesOf = (S) =>
  fill(
    [
      'S S',
      'try { S } finally { S } S',
      'outer: for (let o = yield* step(1); o < 4; o += yield* step(0)) { while (box) { S continue outer; } } S',
      'done: try { S } finally { S break done; } S',
    ],
    { S },
  );

/** Bodies that must be compiled. */
export const exitBodies = bodiesOf(statementsOf(expressions, statements));

/** Bodies that may also stay as written. */
export const anyBodies = bodiesOf(
  statementsOf([...expressions, ...rareExpressions], [...statements, ...rareStatements]),
);

/** Bodies without try, which is how a Parser block must be. */
export const unguardedBodies = fill(['S S'], {
  S: statementsOf(
    expressions,
    statements.filter((text) => !text.includes('try')),
  ),
});

const value = fc.constantFrom('a', 'b', 'n', '1', 'a + b', 'a % 2', '-b');
const list = fill(
  ['[V, V]', '[V, 0, V]', '[]', '[V]', 'List.range(0, V)', 'V === 3 ? none : [V]'],
  { V: value },
);

/** List statements, and whether each leaves the block one that must be compiled. */
const listStatements = (templates, L = list) => fill(templates, { V: value, L });
// Any local may be used after a step that is written `[]`, since that never branches.
const branching = list.filter((text) => text !== '[]');
const compilable = listStatements([
  'yield* $(L);',
  'yield L\n',
  'yield* $.once(() => L);',
  'if (V) yield* $.once(() => L);',
  'if (Number(V) > 2) return [yield* $.once(() => L), yield* $.once(function () { return L; })];',
  'if (Number(V) > 1) { const m = [V]; yield* $(guard(List, V)); m.push(V); return m; }',
  'if (V) yield* $(L);',
  'if (Number(V) > 2) return yield* $(L);',
  'if (Number(V) > 3) return [V];',
  'if (Number(V) > 1) return (yield* $(L)) + V + (yield* $(L));',
  'if (Number(V) > 2) return { size: yield* $(L), colour: `${yield* $(L)}`, tags: [V] };',
  'if (Number(V)) { const c = Math.max(yield* $(L), yield* $([yield* $(L)])); return [c]; }',
  'if (Number(V)) { const { k } = yield* $([{ k: V }, { k: [V] }]); const c = yield* $(L); return { k, sum: k + c }; }',
  'if (V === 5) throw V;',
  'if (Number(V)) { const c = yield* $(L); const d = c * 2; yield* $(L); return d; } else if (Number(V) < 0) return;',
  'if (Number(V) < 0) { return 0; } else { const { length } = yield* $([L]); return length; }',
  '{ let t = 0; for (const i of [V, V]) { if (i > 4) return t; t += i; } }',
  'if (Number(V) > 1) { const m = [V]; if (Number(V)) return yield* $([]); m.push(V); return m; }',
]);
const hazardous = listStatements(
  [
    'if (Number(V)) { let t = V; yield* $(L); return t += 1; }',
    'if (Number(V)) { const m = []; m.push(V); const c = yield* $(L); m.push(c); return m; }',
    'if (Number(V)) { const m = V ? {} : []; const alias = m; const c = yield* $(L); alias[c] = 1; return alias; }',
    'if (Number(V)) { const [...r] = yield* $([[V]]); const c = yield* $(L); r.push(c); return r; }',
    'if (Number(V)) { const f = () => c; const c = yield* $(L); return f(); }',
    'if (Number(V)) { const g = f(); yield* $(L); function f() { return 1; } return g; }',
    'if (Number(V)) { let t = 0; const bump = () => ++t; yield* $(L); return bump(); }',
    'var v = (v ?? 0) + 1; yield* $(L); if (v++ > 1) return v;',
    'n++;',
    'for (const i of [1, 2]) yield* $(L);',
    'if (Number(V)) { const box = yield* $([{ n: 0 }]); const c = yield* $(L); box.n += c; return box; }',
    'if (Number(V)) { const { m } = yield* $([{ get m() { return []; } }]); const c = yield* $(L); m.push(c); return m; }',
    'if (Number(V)) { const box = yield* $([[]]); const alias = box; yield* $(L); return alias.push(1); }',
    'if (Number(V)) return ((m, c) => m.push(c))([], yield* $(L));',
    'if (Number(V)) return Array.of(yield* $([[]]), yield* $(L))[0].push(1);',
    'if (Number(V)) return V && (yield* $(L));',
    'if (Number(V)) { const all = [{}, {}]; const one = yield* $(all); return all.indexOf(one) + (yield* $(L)); }',
    'try { if (Number(V)) return 1; } finally { if (Number(V)) return 2; }',
  ],
  branching,
);

/** The statements of a pure List block. */
export const listBodies = fc
  .tuple(
    branching.map((l) => l.replace(/\b[ab]\b/g, 'n')),
    list.map((l) => l.replace(/\bb\b/g, 'a')),
    fc.array(compilable, { maxLength: 3 }),
    fc.option(hazardous, { freq: 2 }),
    fc.nat(3),
  )
  .map(([first, second, middle, hazard, at]) => ({
    safe: hazard === null,
    body: `const a = yield* $(${first}); const b = yield* $(${second});
      ${middle.toSpliced(at, 0, hazard ?? '').join('\n')} return [a, b, n];`,
  }));

// Searches over objects, each of which has a fixed `k`, a count `n` and a part `p`. O is an object that the
// block has by then, and T is a step. The plugin cannot see that `size` reads, or that `bump` changes.
function objectHoles(names) {
  const O = fill([...names, ...names, ...names.map((name) => `${name}.p`)], {});
  const I = fill(
    [
      '[make(N), make(N)]',
      '[{ k: N, n: 0, p: O }, make(N)]',
      'List.range(0, 2).map(make)',
      'twins(N)',
      'olds',
      '[O]',
      '[O, O]',
      'wrap(O)',
      'inner(O.k + 1)',
    ],
    { O, N },
  );
  const T = fill(
    ['yield* $(I)', 'yield* $(I)', 'yield* $.once(() => I)', 'yield* $.once(() => { return I; })'],
    { I },
  );
  const reads = ['O.n + 0', 'O.n + 0', 'size(O)', 'O.n.toFixed()', 'O === O', 'Object.is(O, O)'];
  return { N, O, T, R: fill([...reads, ...reads, '++O.n', 'bump(O)'], { O }) };
}

// A change to a shared object before the last step is a side effect that only a replay repeats. So these
// change only an object that is new, and read only its `k`.
const declaring = (name, earlier) =>
  fill(
    [
      ...Array(4).fill('const @ = T;'),
      'const { p: @ } = T;',
      'const @ = T; yield* $(guard(List, @.k < N + 3));',
      'const @ = T; if (O.k > 7) yield* $([]);',
      'const @ = O;',
      'const @ = make(N); yield* $(guard(List, @.k));',
      'const @ = yield* $([make(N), make(N)]); @.n++;',
      'const @ = yield* $([make(N)]); bump(@);',
    ].map((text) => text.replaceAll('@', name)),
    objectHoles(earlier),
  );

/** The statements of a List block that mixes `$` with `$.once`, and reads, compares or changes its items. */
export const objectSearches = fc
  .tuple(
    declaring('a', ['old']),
    declaring('b', ['a']),
    declaring('c', ['a', 'b']),
    fill(
      ['return [R];', 'return [R, R];', 'return [O === (T), R];', 'return [size(T), R];'],
      objectHoles(['a', 'b', 'c']),
    ),
  )
  .map((statements) => statements.join('\n'));

// Around lazy blocks, B, which are run only once the function is over. A name is one of V.
const V = fc.constantFrom('a', 'b', 'c', 'n', 'f');
const scoped = fc.letrec((tie) => {
  const holes = { N, V, S: tie('S'), B: tie('B') };
  const deep = { maxDepth: 4, depthIdentifier: 'scoped', depthSize: 'large' };
  return {
    B: fc.oneof(
      deep,
      fill(
        [
          'do_(State, function* () { return [V, V]; })',
          'do_(State, function* named($) { return [this?.own, V, yield* $(State.get())]; }.bind(this))',
          'do_(State, function* () { return () => V; })',
        ],
        holes,
      ),
      fill(
        [
          'do_(State, function* () { S return V; })',
          'do_(State, function* () { const a = V; return yield* B; })',
        ],
        holes,
      ),
    ),
    S: fc
      .array(
        fc.oneof(
          deep,
          fill(['keep(B);', 'keep(B);', 'V = N;', '[V] = [V];', 'keep(() => V++);'], holes),
          fill(
            [
              '{ S const a = N; S }',
              '{ let b = V; S }',
              '{ S let c; S }',
              '{ S class c {} S }',
              '{ const b = B; keep(b); }',
              '{ const c = () => B; keep(c); S }',
              '{ S const a = N; S function f() { S } keep(f); }',
              '{ f(); const b = N; function f() { keep(B); } }',
              'for (const a of [N, V]) { S }',
              'for (let b = 0, k = 0; k++ < 2; b++) { S }',
              'for (let k = 0; k < 2; k++) { S }',
              'switch (n) { case 1: let a = N; case 2: S }',
              'try { S throw N; } catch (c) { S }',
              '((a, b = keep(B), c) => { S })(V);',
              '(function (b) { S var a = V; S }).call({ own: V }, N);',
              'keep(() => { S });',
              'keep(do_(Result, function* () { const c = yield* ok(V); S }));',
            ],
            holes,
          ),
        ),
        { maxLength: 3 },
      )
      .map((all) => all.join(' ')),
  };
});

/** Statements that declare, assign and hide variables around inline blocks. */
export const scopedBodies = fill(['S S keep(B); S'], { S: scoped.S, B: scoped.B });
