// Generated programs of nested blocks do what the same programs do as plain functions.
import { do_, done, Reader, State, writer } from 'do-gen';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const node = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const letter = fc.constantFrom(...'abc');

const { program } = fc.letrec((tie) => {
  const body = tie('program');
  const wrapper = fc.constantFrom('helper', 'bare', 'map', 'flatMap', 'defer', 'tailRec', 'run');
  return {
    program: fc.oneof(
      { maxDepth: 6, depthSize: 'xlarge' },
      node('access', { letter }),
      node('throw', { letter }),
      node('blocks', { depth: fc.integer({ min: 1, max: 20 }), body }),
      node('both', { body, second: body }),
      node('catch', { body, second: body }),
      node('finally', { body, second: body }),
      node('scope', { letter, body }),
      fc.record({ kind: wrapper, body }),
    ),
  };
});

const Log = writer({ empty: '', combine: (a, b) => a + b });

/** Each monad's `access`, `scope` and `run`, and under `plain` the same on the variable `cell.state`. */
const MONADS = {
  State: {
    M: State,
    access: (letter) => State.modify((state) => state + letter),
    scope: (letter, m) => State.put(letter).flatMap(() => m),
    run: (m) => m.run(''),
    plain: {
      access: (cell, letter) => void (cell.state += letter),
      scope: (cell, letter, body) => ((cell.state = letter), body()),
      finish: (value, state) => [value, state],
    },
  },
  Reader: {
    M: Reader,
    access: (letter) => (letter === 'a' ? Reader.asks(String) : Reader.ask()),
    scope: (letter, m) => Reader.local((env) => env + letter, m),
    run: (m) => m.run(''),
    plain: {
      access: (cell) => cell.state,
      scope(cell, letter, body) {
        const outer = cell.state;
        cell.state += letter;
        try {
          return body();
        } finally {
          cell.state = outer;
        }
      },
      finish: (value) => value,
    },
  },
  'a writer': {
    M: Log,
    access: Log.tell,
    scope: (letter, m) => Log.listen(Log.censor((log) => `${letter}(${log})`, m)),
    run: (m) => m.run(),
    plain: {
      access: (cell, letter) => void (cell.state += letter),
      scope(cell, letter, body) {
        const earlier = cell.state;
        cell.state = '';
        try {
          return [body(), `${letter}(${cell.state})`];
        } finally {
          cell.state = `${earlier}${letter}(${cell.state})`;
        }
      },
      finish: (value, state) => [value, state],
    },
  },
};

function asBlocks({ M, access, scope, run }, root, log) {
  function* steps({ kind, letter, depth, body, second }) {
    log.push(kind);
    switch (kind) {
      case 'access':
        return yield* access(letter);
      case 'throw':
        throw new Error(letter);
      case 'blocks':
        try {
          return yield* block(depth > 1 ? { kind, depth: depth - 1, body } : body);
        } finally {
          log.push(depth);
        }
      case 'both':
        return [yield* block(body), yield* block(second)];
      case 'catch':
        try {
          return yield* block(body);
        } catch ({ message }) {
          return [message, yield* block(second)];
        }
      case 'finally':
        try {
          return yield* block(body);
        } finally {
          log.push(yield* block(second));
        }
      case 'scope':
        return yield* scope(letter, block(body));
      case 'helper':
        return yield* steps(body);
      case 'bare':
        return yield block(body);
      case 'map':
        return yield* block(body).map((value) => value);
      case 'flatMap':
        return yield* M.pure(body).flatMap(block);
      case 'defer':
        return yield* M.defer(() => block(body));
      case 'tailRec':
        return yield* M.tailRec(body, (seed) => block(seed).map(done));
      default:
        return run(block(body));
    }
  }
  const block = (program) =>
    do_(M, function* () {
      return yield* steps(program);
    });
  return run(block(root));
}

function asFunctions({ plain }, root, log) {
  const cell = { state: '' };
  function call({ kind, letter, depth, body, second }) {
    log.push(kind);
    switch (kind) {
      case 'access':
        return plain.access(cell, letter);
      case 'throw':
        throw new Error(letter);
      case 'blocks':
        try {
          return call(depth > 1 ? { kind, depth: depth - 1, body } : body);
        } finally {
          log.push(depth);
        }
      case 'both':
        return [call(body), call(second)];
      case 'catch':
        try {
          return call(body);
        } catch ({ message }) {
          return [message, call(second)];
        }
      case 'finally':
        try {
          return call(body);
        } finally {
          log.push(call(second));
        }
      case 'scope':
        return plain.scope(cell, letter, () => call(body));
      case 'run':
        return asFunctions({ plain }, body, log);
      default:
        return call(body);
    }
  }
  return plain.finish(call(root), cell.state);
}

function outcome(interpret, monad, root) {
  const log = [];
  try {
    return { log, value: interpret(monad, root, log) };
  } catch ({ message }) {
    return { log, message };
  }
}

it.each(Object.entries(MONADS))('nested blocks of %s do what plain functions do', (_, monad) => {
  fc.assert(
    fc.property(program, (root) => {
      expect(outcome(asBlocks, monad, root)).toEqual(outcome(asFunctions, monad, root));
    }),
  );
});
