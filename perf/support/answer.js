/** Any library's Result or Option as plain data, so that answers can be compared. */
export function plain(answer) {
  if (Array.isArray(answer)) return answer.map(plain);
  if (typeof answer !== 'object' || answer === null) return answer;
  const { _tag: tag } = answer;
  if (tag === 'None' || answer.some === false) return { failed: null };
  if (tag === 'Left' || tag === 'Failure') return { failed: answer.left ?? answer.failure };
  if (tag === 'Right' || tag === 'Success') return { gave: answer.right ?? answer.success };
  if (answer.error !== undefined) return { failed: answer.error };
  return 'value' in answer ? { gave: answer.value } : answer;
}
