// Validates sign-up records given as text. The first bad field stops its record.
import { doFn, err, ok, Result } from 'do-gen';

const parseEmail = (text: string): Result<string, string> =>
  /^[^@\s]+@[^@\s]+\.[^@\s]+$/.test(text)
    ? ok(text)
    : err(`"${text}" is not a valid email address`);

const parseAge = (text: string): Result<number, string> =>
  /^\d{1,3}$/.test(text) ? ok(Number(text)) : err(`"${text}" is not a valid age`);

const parseSignUp = doFn(Result, function* (line: string) {
  const fields = line.split(',').map((field) => field.trim());
  if (fields.length !== 3) return yield* err(`expected 3 fields, got ${fields.length}`);
  const [user = '', emailText = '', ageText = ''] = fields;
  if (user === '') return yield* err('the user name is empty');
  const email = yield* parseEmail(emailText);
  const age = yield* parseAge(ageText);
  if (age < 18) return yield* err(`${age} is too young`);
  return { user, email, age };
});

for (const line of [
  'otter, otter@example.com, 36',
  'heron, heron.example.com, 41',
  'stoat, stoat@example.com, twelve',
  'finch, finch@example.com, 12',
  'badger',
]) {
  const verdict = parseSignUp(line).match({
    ok: (record) => `accepted ${JSON.stringify(record)}`,
    err: (reason) => `rejected: ${reason}`,
  });
  console.log(line.padEnd(34), verdict);
}
