import { textInBytes } from './text-in-bytes.js';

export const JSON_HINT = 'the value is text. If it is JSON, parse it or use asJson().';

/** Whether a value is the JSON text of an object or a list, or its bytes, which a test has probably not parsed. */
export function isJsonText(value: unknown): boolean {
  const text = typeof value === 'string' ? value : textInBytes(value);
  if (text === undefined || !/^\s*[[{]/.test(text)) return false;
  try {
    // Trimming also removes a byte-order mark.
    JSON.parse(text.trim());
    return true;
  } catch {
    return false;
  }
}
