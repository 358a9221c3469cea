// Code that compiles, and that no rule may report.
import { block, cleanup, value } from './lint.js';

export const correct = [
  // Values that are taken, kept or discarded on purpose.
  block('Task', 'yield* task; void task; let kept; kept = task; return yield* result;'),
  block('Result', 'total++; log(items.map(() => { return result; })); return some(1);'),
  block('Result', 'JSON.parse("1"); return JSON.parse("1");'),
  block(
    'Result',
    'stack.pop(); stack.shift()!; stack.splice(0, 1); stack.reverse(); stack.sort();',
  ),
  block('Result', 'const r = check(); r.tap(log).tapErr(log); yield* r;'),
  block('Result', 'items.forEach(() => stack.pop()); items.forEach((id) => void check(id));'),
  block('Task', 'yield* Task.all(items.map((id) => save(id))); yield* task.flatMap(save);'),
  block('Task', 'yield* Task.retry(task, { times: 1 }); items.forEach(log);'),
  block('Identity', 'String(1); return yield* $(1);'),
  block('Promised', 'JSON.parse("1"); return 1;'),
  'tasks.pop(); tasks.push(task); Object.freeze(tasks); new Map().set(1, task);',
  'class Pile<T> { pop(): T | undefined { return; } } new Pile<Task<number>>().pop();',
  'result.tapErr(log); result.tap(log); some(1).tap(log); check();',
  'async () => { await task.run(); await Promise.all(tasks.map((t) => t.run())); };',
  'async (later: Task<number> | Promise<Task<number>>) => log(await later);',
  'const later = (f: () => Task<unknown, unknown> | void) => f; later(() => save());',
  // Generators that are no blocks.
  '(do_: Function) => do_(Result, function* () { result; }); function* other() { result; }',
  'function* results() { try { yield result; yield* stack; } finally { yield task; } total++; }',
  `(takeEvery: (type: string, saga: () => Generator) => void) => takeEvery('LOAD', function* () { yield* items; });`,
  // Steps that belong.
  block('App', 'yield* task; yield* result; yield* App.ask();'),
  block('Checks', 'yield* result;'),
  block('Never', 'return yield* $(foreign());'),
  block('Parser', `const a = yield* Parser.text('a'); return [a, yield* Parser.position];`),
  block('Untyped', 'yield* result; yield* task;'),
  block(
    'List',
    'function* a() { return 1; } function* b() { return yield* $(items); } yield* a(); yield* b();',
  ),
  // Nesting that is meant.
  block('List', 'const rest = yield* $(lists(1)); return rest;'),
  block('List', 'const [rest] = yield* $([[List.range(0, 2)]] as const); return rest;'),
  block('List', 'if (flag) return []; return List.range(0, 2);'),
  'doFn(List, function* (rest: List<number>) { return rest; });',
  `(): List<List<number>> => ${value('List', 'return List.range(0, 2);')}`,
  block('Seq', 'const row = Seq.range(0, 2); return row;'),
  block('Task', 'const outcome = yield* Task.toResult(task); return outcome;'),
  `const t: Task<Result<number, 'e'>> = ${value('Task', 'return result;')}`,
  'const f: () => Result<Result<number, string>> = doFn(Result, function* () { return result; });',
  // Conditions.
  block('Result', 'if (yield* check()) log(1); if (check().ok) log(2); if (stack[0]) log(3);'),
  '(maybe?: Task<number>) => (maybe ? maybe : (maybe ?? task));',
  'items.filter((id) => check(id).ok); log(some(1).filter((n) => n > 0));',
  // Changes that replay does not repeat.
  block('List', 'let n = stats.count; n++; const o = { n }; o.n = 1; [n].sort(); return [total];'),
  block('List', 'const copy = [...items]; copy.push(1); items.slice().sort(); seen.has(1);'),
  block(
    'List',
    'const { ...rest } = stats; rest.count++; let list = items; list = []; list.pop();',
  ),
  block('List', 'let n = 0; function* h() { n += yield* $(items); } yield* h();'),
  block('List', 'class A { n = 0; bump() { this.n++; } } const o = { [total]: 1 }; o[total] = 2;'),
  'doFn(List, function* (n: number, ...rest: number[]) { n++; rest.pop(); });',
  'function* h($: Binder<ListLambda>, out: number[]) { out.push(yield* $(items)); }',
  `(path: { push(n: number): number[] }) => ${value('List', 'return path.push(1);')}`,
  block('Task', 'total++; items.push(1);'),
  // Cleanup that no abort cuts.
  cleanup('Result', `if (flag) yield* err('e');`),
  cleanup('Task', 'yield* result; yield* Task.fromResult(result); yield* Task.pure(1);'),
  cleanup('Task', 'yield* Task.uninterruptible(save()).map(log).mapErr(String).tapErr(log);'),
  cleanup(
    'Task',
    'yield* Task.uninterruptible(save()).orElse(() => ok(1)).flatMap(() => check());',
  ),
  cleanup('Task', 'yield* flag ? Task.toResult(Task.uninterruptible(task)) : result;'),
  cleanup('Task', 'yield* Task.uninterruptible(task); yield* result;', 'async '),
  cleanup('Task', 'yield* Task.uninterruptible(Task.fromResult(result)); log(1);', 'async '),
  cleanup('Task', `yield* Task.uninterruptible(${value('Task', 'yield* task;')});`),
  cleanup('App', 'yield* App.ask(); yield* App.lift(task).mapBase(Task.uninterruptible);'),
  cleanup('Job', 'yield* Job.put(1); yield* Job.lift(Task.uninterruptible(task));'),
  `const { uninterruptible } = Task, end = uninterruptible(task); ${cleanup('Task', 'yield* end;')}`,
  `const end = () => Task.uninterruptible(task); ${cleanup('Task', 'yield* end();')}`,
  `const end = doFn(Task, function* () { yield* result; }); ${cleanup('Task', 'yield* end();')}`,
  `void Task.uninterruptible(${value('Task', 'try {} finally { yield* task; }')});`,
  `void Task.bracket(task, () => task, () => ${value('Task', 'try {} finally { yield* task; }')});`,
  'function* h() { try { yield* check(); } finally { yield* result; } }',
  'function* h() { try { yield* task; } finally { log(1); } }',
  // Result.try.
  'log([Result.try(() => JSON.parse("1")), Task.try(async () => 1)]);',
];
