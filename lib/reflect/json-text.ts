export const JSON_HINT = 'the value is text. If it is JSON, parse it or use asJson().';

/** Whether a value is the JSON text of an object or a list, which a test has probably forgotten to parse. */
export function isJsonText(value: unknown): boolean {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return false;
  try {
    // Trimming also removes a byte-order mark.
    JSON.parse(value.trim());
    return true;
  } catch {
    return false;
  }
}
