import { isObject } from '../reflect/guards.js';
import { isEntry } from '../reflect/items.js';
import { privateNameOf } from '../reflect/private-keys.js';
import { assertionContext } from '../runtime/assertion-context.js';
import { settings } from '../runtime/settings.js';

/** Tested on a name in lower case, with only its letters. A bare `token` or `key` is too common to count. */
const SECRET_NAME =
  /pass(?:w(?:or)?d|phrase)|secret(?!ar[iy])|authori[sz]ation|cookie|(?:api|private)key|(?:access|refresh)token/;

/** Whether the value under this key is left out of failures. */
export function isSecretKey(key: unknown): boolean {
  const name = typeof key === 'symbol' ? key.description : key;
  // A user's rule may name a private field with or without its `#`.
  if (privateNameOf(key) && isSecretKey((name as string).slice(1))) return true;
  const { secretKeys: rule = true } = settings;
  if (typeof name !== 'string' || rule === false) return false;
  if (rule === true) return isSecretByDefault(name);
  try {
    return typeof rule === 'function' ? Boolean(rule(name)) : name.search(rule) >= 0;
  } catch {
    // Printing never throws. If the user's rule does, the value stays hidden.
    return true;
  }
}

const CACHE_SIZE = 1000;
/** The same few keys are printed again and again. */
const verdicts = /* @__PURE__ */ new Map<string, boolean>();

function isSecretByDefault(name: string): boolean {
  let isSecret = verdicts.get(name);
  if (isSecret === undefined) {
    if (verdicts.size === CACHE_SIZE) verdicts.clear();
    verdicts.set(name, (isSecret = SECRET_NAME.test(name.toLowerCase().replace(/[^a-z]+/g, ''))));
  }
  return isSecret;
}

/**
 * Remembers the secret values of a map that is explained as a list of `[key, value]` pairs, where they are not under a
 * key.
 */
export function noteSecrets(entries: Iterable<unknown>): void {
  const context = assertionContext();
  if (!context) return;
  for (const entry of entries) {
    if (isEntry(entry) && isSecretKey(entry[0])) (context.secrets ??= new Set()).add(entry[1]);
  }
}

export function isNotedSecret(value: unknown): boolean {
  const mayBeOne = typeof value === 'string' ? value !== '' : isObject(value);
  return mayBeOne && assertionContext()?.secrets?.has(value) === true;
}

/** Shows a secret if it is the difference: that is, if its pair is compared with a pair that has the same key. */
export function revealIfDifference(actual: unknown, expected: unknown): void {
  if (isEntry(actual) && isEntry(expected) && actual[0] === expected[0]) assertionContext()?.secrets?.delete(actual[1]);
}
