import { areIdentical, isArray } from '../reflect/guards.js';
import { isEntry } from '../reflect/items.js';
import { OMITTED } from './outline.js';
import { isSecretKey } from './secrets.js';

/** Node accepts 2,000 headers, and lists each as a name and a value. */
const MAX_LIST_LENGTH = 4000;

/**
 * Hides the secrets in a field of raw headers, where header names are not keys. Such a field holds lines of text,
 * pairs, or alternating names and values. The value of any other field is returned unchanged.
 */
export function withoutSecretHeaders(field: string | symbol, value: unknown): unknown {
  if (typeof field !== 'string' || !/header/i.test(field)) return value;
  if (typeof value === 'string') return withoutSecretLines(value);
  if (!isArray(value) || value.length > MAX_LIST_LENGTH) return value;
  const shown = Array.from(value, (item, index) => {
    if (index % 2 === 1 && isSecretName(value[index - 1])) return OMITTED;
    if (typeof item === 'string') return withoutSecretLines(item);
    return isEntry(item) && isSecretName(item[0]) ? [item[0], OMITTED] : item;
  });
  return areIdentical(shown, value) ? value : shown;
}

function isSecretName(name: unknown): boolean {
  return typeof name === 'string' && !name.includes(':') && isSecretKey(name);
}

function withoutSecretLines(text: string): string {
  return text.replace(/^([\w-]+):.+/gm, (line, name) => (isSecretKey(name) ? `${name}: ${OMITTED.text}` : line));
}
