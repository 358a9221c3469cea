export { doFn, err, ok, Result } from 'do-gen';
