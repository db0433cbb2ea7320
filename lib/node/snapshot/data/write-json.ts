import { isObject } from '../../../reflect/guards.js';
import type { Fields } from '../../../reflect/properties.js';
import { MAX_BYTES, tooLargeError } from '../snapshot-file.js';
import { evaluate, type Recursion } from './recursion.js';
import { Ignored } from './stored-values.js';
import { TAG, tagFor, type Tagged } from './tags.js';

/** Beyond this depth the indent stays the same. Otherwise the file would grow with the square of the depth. */
const MAX_INDENT_DEPTH = 40;

/** The text of a file for a stored value. Equal values give the same text, whatever the order of their keys and members. */
export function writeJson(stored: unknown): string {
  return `${evaluate(write(stored, 0))}\n`;
}

function write(value: unknown, depth: number): Recursion<string> {
  const tagged = tagFor(value);
  if (tagged) return writeTag(tagged, depth);
  return Array.isArray(value) ? writeList(value, depth) : writePlain(value, depth);
}

function* writePlain(value: unknown, depth: number): Recursion<string> {
  return isObject(value) ? yield writeRecord(value as Fields, depth) : JSON.stringify(value);
}

function* writeList(items: readonly unknown[], depth: number): Recursion<string> {
  // An ignored item is only written to keep the indexes of those after it.
  const length = items.findLastIndex((item) => !(item instanceof Ignored)) + 1;
  const lines = new Lines(depth);
  for (let index = 0; index < length; index++) lines.add(yield write(items[index], depth + 1));
  return lines.between('[', ']');
}

function* writeRecord(record: Fields, depth: number): Recursion<string> {
  const lines = new Lines(depth);
  for (const key of storedKeysOf(record)) lines.add(`${JSON.stringify(key)}: ${yield write(record[key], depth + 1)}`);
  return lines.between('{', '}');
}

function* writeTag({ name, value, fields = {} }: Tagged, depth: number): Recursion<string> {
  const parts = [`"${TAG}": "${name}"`];
  const isUnordered = name === 'Set' || name === 'Map';
  if (value !== undefined) {
    parts.push(
      `"value": ${yield isUnordered ? writeSorted(value as unknown[], name, depth + 1) : write(value, depth + 1)}`,
    );
  }
  const hasFields = Object.values(fields).some((field) => !(field instanceof Ignored));
  if (hasFields) parts.push(`"fields": ${yield writeRecord(fields, depth + 1)}`);
  if (!hasFields && !isObject(value)) return `{ ${parts.join(', ')} }`;
  const lines = new Lines(depth);
  for (const part of parts) lines.add(part);
  return lines.between('{', '}');
}

/** Sorts numbers first, by size, and everything else by its text. */
function* writeSorted(items: readonly unknown[], of: 'Set' | 'Map', depth: number): Recursion<string> {
  const written: { rank: number; text: string }[] = [];
  let length = 0;
  for (const item of items) {
    const [key, value] = of === 'Map' ? (item as unknown[]) : [item];
    if (value instanceof Ignored) continue;
    const text = yield write(item, depth + 1);
    if ((length += text.length) > MAX_BYTES) throw tooLargeError();
    written.push({ rank: Number.isFinite(key) ? (key as number) : Infinity, text });
  }
  written.sort((one, other) => compare(one.rank, other.rank) || compare(one.text, other.text));
  const lines = new Lines(depth);
  for (const { text } of written) lines.add(text);
  return lines.between('[', ']');
}

/** By code units, so that the order is the same in every locale. */
function compare<T extends string | number>(one: T, other: T): number {
  return one < other ? -1 : Number(one > other);
}

const rankOfKey = (key: string): number => (/^\d{1,15}$/.test(key) ? Number(key) : Infinity);

function storedKeysOf(record: Fields): string[] {
  return Object.keys(record)
    .filter((key) => !(record[key] instanceof Ignored))
    .sort((one, other) => compare(rankOfKey(one), rankOfKey(other)) || compare(one, other));
}

/** The lines of a list or a record. They are concatenated, because `join` would copy them again at every level. */
class Lines {
  private text = '';

  constructor(private readonly depth: number) {}

  add(part: string): void {
    this.text += `${this.text && ','}${breakTo(this.depth + 1)}${part}`;
    if (this.text.length > MAX_BYTES) throw tooLargeError();
  }

  between(open: string, close: string): string {
    return `${open}${this.text}${this.text && breakTo(this.depth)}${close}`;
  }
}

function breakTo(depth: number): string {
  return `\n${'  '.repeat(Math.min(depth, MAX_INDENT_DEPTH))}`;
}
