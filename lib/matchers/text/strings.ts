export const isString = (value: unknown): value is string => typeof value === 'string';

/**
 * Converts to upper case first, so that `ß` equals `SS`. A final sigma is folded too, since its form depends on what
 * follows it.
 */
export function foldCase(text: string): string {
  return text.toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}
