import { isObject } from '../../../reflect/guards.js';
import type { Fields } from '../../../reflect/properties.js';
import { MAX_BYTES, tooLargeError } from '../snapshot-file.js';
import { evaluate, type Recursion } from './recursion.js';
import { concat, flatten, type Rope } from './rope.js';
import { Ignored } from './stored-values.js';
import { TAG, tagFor, type Tagged } from './tags.js';

/** Beyond this depth the indent stays the same. Otherwise the file would grow with the square of the depth. */
const MAX_INDENT_DEPTH = 40;

/** The text of a file for a stored value. Equal values give the same text, whatever the order of their keys and members. */
export function writeJson(stored: unknown): string {
  return `${flatten(evaluate(write(stored, 0)))}\n`;
}

function write(value: unknown, depth: number): Recursion<Rope> {
  const tagged = tagFor(value);
  if (tagged) return writeTag(tagged, depth);
  return Array.isArray(value) ? writeList(value, depth) : writePlain(value, depth);
}

function* writePlain(value: unknown, depth: number): Recursion<Rope> {
  return isObject(value) ? yield writeRecord(value as Fields, depth) : JSON.stringify(value);
}

function* writeList(items: readonly unknown[], depth: number): Recursion<Rope> {
  // An ignored item is only written to keep the indexes of those after it.
  const length = items.findLastIndex((item) => !(item instanceof Ignored)) + 1;
  const lines = new Lines(depth);
  for (let index = 0; index < length; index++) lines.add(yield write(items[index], depth + 1));
  return lines.between('[', ']');
}

function* writeRecord(record: Fields, depth: number): Recursion<Rope> {
  const lines = new Lines(depth);
  for (const key of storedKeysOf(record)) lines.add(entry(key, yield write(record[key], depth + 1)));
  return lines.between('{', '}');
}

const entry = (key: string, value: Rope): Rope => concat([`${JSON.stringify(key)}: `, value]);

function* writeTag({ name, value, fields = {} }: Tagged, depth: number): Recursion<Rope> {
  const parts = [entry(TAG, `"${name}"`)];
  const isUnordered = name === 'Set' || name === 'Map';
  if (value !== undefined) {
    parts.push(
      entry('value', yield isUnordered ? writeSorted(value as unknown[], name, depth + 1) : write(value, depth + 1)),
    );
  }
  const hasFields = Object.values(fields).some((field) => !(field instanceof Ignored));
  if (hasFields) parts.push(entry('fields', yield writeRecord(fields, depth + 1)));
  if (!hasFields && !isObject(value)) return `{ ${parts.map((part) => flatten(part)).join(', ')} }`;
  const lines = new Lines(depth);
  for (const part of parts) lines.add(part);
  return lines.between('{', '}');
}

/** Sorts numbers first, by size, and everything else by its text. */
function* writeSorted(items: readonly unknown[], of: 'Set' | 'Map', depth: number): Recursion<Rope> {
  const written: { rank: number; text: Rope }[] = [];
  let [length, longest, secondLongest] = [0, 0, 0];
  for (const item of items) {
    const [key, value] = of === 'Map' ? (item as unknown[]) : [item];
    if (value instanceof Ignored) continue;
    const text = yield write(item, depth + 1);
    if ((length += text.length) > MAX_BYTES) throw tooLargeError();
    written.push({ rank: Number.isFinite(key) ? (key as number) : Infinity, text });
    secondLongest = Math.max(secondLongest, Math.min(longest, text.length));
    longest = Math.max(longest, text.length);
  }
  // The rest of the longest text cannot affect the order.
  const sorted = written.map(({ rank, text }) => ({ rank, text, start: flatten(text, secondLongest + 1) }));
  sorted.sort((one, other) => compare(one.rank, other.rank) || compare(one.start, other.start));
  const lines = new Lines(depth);
  for (const { text } of sorted) lines.add(text);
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

/** The lines of a list or a record. */
class Lines {
  private readonly parts: Rope[] = [];
  private readonly lineBreak: string;
  private length = 0;

  constructor(private readonly depth: number) {
    this.lineBreak = breakTo(depth + 1);
  }

  add(part: Rope): void {
    const start = this.length === 0 ? this.lineBreak : `,${this.lineBreak}`;
    this.parts.push(start, part);
    if ((this.length += start.length + part.length) > MAX_BYTES) throw tooLargeError();
  }

  between(open: string, close: string): Rope {
    return this.length === 0 ? open + close : concat([open, ...this.parts, breakTo(this.depth) + close]);
  }
}

function breakTo(depth: number): string {
  return `\n${'  '.repeat(Math.min(depth, MAX_INDENT_DEPTH))}`;
}
