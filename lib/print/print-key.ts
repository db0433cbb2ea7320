import { privateNameOf } from '../reflect/private-keys.js';
import { escapeHidden } from './escape.js';
import { cutText, printText } from './print-text.js';

const KEY_LENGTH = 60;

export function isIdentifier(key: string): boolean {
  return key.length <= KEY_LENGTH && /^[A-Za-z_$][\w$]*$/.test(key);
}

export function printSymbol(symbol: symbol): string {
  return escapeHidden(cutText(String(symbol), KEY_LENGTH));
}

/** A key as an object literal would write it. */
export function printKey(key: string | symbol): string {
  const privateName = privateNameOf(key);
  if (privateName) return escapeHidden(privateName);
  if (typeof key === 'symbol') return `[${printSymbol(key)}]`;
  return isIdentifier(key) ? key : printText(key, KEY_LENGTH);
}
