// Examples of all the syntax that the plugin's parser reads. In each of them, `x` stands wherever the
// variable `x` is used, and nowhere else.

/** Statements that may stand in a block. */
export const statements = {
  js: [
    '[x, , ...x]; ({ a: x, [x]: x, ...x, m(a = x) { x; }, get [x]() { return x; } });',
    'x = x; x += x; x ??= x; x++; -x; x + x; x && x; x ? x : x; (x, x);',
    '[x, x.a, x = x, ...x] = x; ({ a: x, [x]: x = x, ...x } = x);',
    'x(x, ...x); new x(x); x.a[x]; x?.a?.[x]?.(x); x`a${x}`; new.target; import.meta;',
    "'a'; 1; 1n; null; true; /a/v; this; debugger; ;",
    'import(x); import(x, x); import.defer(x, x); import.source(x, { with: x });',
    'if (x) x; else x; while (x) x; do x; while (x); for (x; x; x) x;',
    'for (x in x) x; for (x of x) x; for (const { [x]: a = x } of x) x;',
    'a: for (;;) { if (x) continue a; break a; }',
    'switch (x) { case x: x; } try { throw x; } catch ({ a = x }) { x; } finally { x; }',
    'const a = x, [b = x, ...c] = x; using d = x;',
    'with (x) x;',
    "function* f(a = x) { 'use strict'; yield x; } (function g(a = x) { return x; });",
    'async (a = x) => await x; async () => { await using a = x; for await (x of x) x; };',
    'class A extends x { [x] = x; a = x; #a = x; [x](a = x) { super.a(x); } #b(a = x) { #a in x; } static { x; } }',
    '(class A extends x { accessor a = x; accessor [x] = x; static accessor #a = x; });',
    '@x @x.a(x) class A { @x a; @x #a; @x(x) m() {} @x #m() {} @x accessor b; } (@(x[x]) class {});',
    'class A { @x [x] = x; @x(x) [x]() {} }',
    '@x().a(x) class A { @x[x] m() {} }',
    'class A { m(@x a, @x(x) b = x, @x { c }, @x(x) [d]) {} }',
    '<a b={x} c:d="e" f=<x.A /> {...x}>text{x}{}{...x}<>{x}</></a>;',
  ],
  ts: [
    'x as T<U>; x satisfies T; <T>x; x!; x<T>; x! = x; (x as T)++; [x!] = x;',
    'x<T>(x); x?.<T>(x); new x<T>(x); x<T>`${x}`;',
    'enum A { a = x, "b" = x + a, c }',
    'function f<U>(a: U): U; function f<U>(this: T, [a]: T, { b }: T, ...c: T): U { x; }',
    '(function <U>(): U { x; }); <U>(): U => x; ({ m<U>(): U { x; } });',
    'class A<U> extends x<U> implements T<U> { a: T = x; #a: T = x; accessor b: T = x; #m<V>(): V { x; } }',
    '(class<U> extends x<U> implements T { [key: string]: T; m<V>(a: V): V; m<V>(): V { x; } });',
    'class A { constructor(@x(x) private a = x, @x readonly b: T) {} @x<T>(x) c; }',
    'abstract class A { @x abstract [x]: T; @x declare a: T; abstract accessor b: T; @x abstract m(): T; }',
    '@x! class A { @x a: x; @x m(b: x.B): x {} }',
    'interface A<U extends T = T> extends T<U> { <V>(a: V): V; new <V>(a: V): V; a: T; m<V>(a: V): V; }',
    'type A<U> = (<V>(a: V) => a is T) | (new <V>(a: V) => V) & { a: T }[] | [T?, ...T] | [a: T];',
    'type A = T extends infer U ? keyof T[U] : { [K in T as `a${K}`]: 1 };',
    "type A = typeof a.b<T> | import('a', { with: {} }).B<T>;",
  ],
};

/** Statements that may stand only at the top of a module. */
export const declarations = {
  js: [
    "'use client'; import a, { b as c, 'd' as e } from 'a' with { type: 'a' }; import * as f from 'a';",
    "import defer * as a from 'a'; import source b from 'a';",
    "export * from 'a' with { type: 'a' }; export * as a from 'a'; export { b as c } from 'a' with { type: 'a' };",
    'export { x as a }; export const b = x; export default x;',
    'export @x class A {} export default @x class {}',
    '@x export class A {}',
  ],
  ts: [
    "import type A from 'a'; import { type B } from 'a'; export type { A }; export { type B };",
    "import a = require('a'); import b = a.b; export as namespace c; export = x;",
    'namespace A { x; } namespace B.C.D { export const a = x; }',
    "declare module 'a' { const a: T; } declare global { var b: T; } export declare function f(): T;",
    'export @x abstract class A { m(@x a) {} @x [x]() {} }',
  ],
};
