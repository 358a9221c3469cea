/** Any library's Result or Option as plain data, so that answers can be compared. */
export function plain(answer) {
  if (Array.isArray(answer)) return answer.map(plain);
  if (typeof answer === 'function') throw new Error('its answer is a function; call it');
  if (typeof answer !== 'object' || answer === null) return answer;
  if (answer['~monad'] && typeof answer.run === 'function') {
    throw new Error(`its answer is a ${answer['~monad']} that has not run; add .run()`);
  }
  if (answer['~monad'] === 'Seq')
    throw new Error('its answer is a Seq that has not run; spread it');
  const { _tag: tag } = answer;
  if (tag === 'Left' || tag === 'Failure') return { failed: answer.left ?? answer.failure };
  if (tag === 'Right' || tag === 'Success') return { gave: answer.right ?? answer.success };
  if (tag === 'Some' || (answer['~monad'] && answer.some)) return { gave: answer.value };
  if (tag === 'None' || answer['~monad'] === 'Option') return { failed: null };
  if (answer.constructor === Object) return answer;
  const isOk = typeof answer.isOk === 'function' ? answer.isOk() : answer.ok;
  if (typeof isOk !== 'boolean') return answer;
  return isOk ? { gave: answer.value } : { failed: answer.error };
}
