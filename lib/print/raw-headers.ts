import { areIdentical, isArray } from '../reflect/guards.js';
import { isEntry } from '../reflect/items.js';
import { OMITTED } from './outline.js';
import { isSecretKey } from './secrets.js';

/** Node takes 2,000 headers, each as a name and a value. */
const LONGEST_LIST = 4000;

/**
 * Requests also keep their headers as they were sent, where a name is no key: as lines of text, as pairs, or as names
 * and values in turn. Returns the value of such a field with its secrets left out, and that of any other as it is.
 */
export function withoutSecretHeaders(field: string | symbol, value: unknown): unknown {
  if (typeof field !== 'string' || !/header/i.test(field)) return value;
  if (typeof value === 'string') return withoutSecretLines(value);
  if (!isArray(value) || value.length > LONGEST_LIST) return value;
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
