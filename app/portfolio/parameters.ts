import { Failure } from '../failure.ts';
import { type Parameters, parameterSchema } from './parameter-schema.ts';

/** Checks a parameter set and fills in its defaults. Throws an `input` failure with the fields concerned. */
export function parseParameters(set: unknown): Parameters {
  const parsed = parameterSchema.safeParse(set);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new Failure('input', `${path.join('.')}: ${message}`, { fields: [path.join('.')] });
}
