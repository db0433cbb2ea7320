import { printValue } from '../../../description/description.js';
import { printRootPath } from '../../../description/path-place.js';
import { isObject } from '../../../reflect/guards.js';
import { type Path, stepsOf } from '../../../reflect/paths/path.js';
import type { Fields } from '../../../reflect/properties.js';
import { usageError } from '../../../runtime/usage-error.js';
import { brokenError, textOf } from '../snapshot-file.js';
import type { Snapshot } from '../subject.js';
import { countKeys, syntaxError } from './json-syntax.js';
import { evaluate, type Recursion } from './recursion.js';
import { canHaveField, withFields } from './stored-values.js';
import { INVALID, readerFor, TAG, WITH_FIELDS } from './tags.js';

/** The stored value that a file holds. Throws if any part of it might be misread. */
export function readJson(snapshot: Snapshot): unknown {
  const text = textOf(snapshot);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw syntaxError(snapshot.name, text, (error as Error).message);
  }
  const reviver = new Reviver(snapshot.name);
  const stored = isObject(parsed) ? evaluate(reviver.revive(parsed, undefined)) : parsed;
  // If a key appears twice, as after a bad merge, `JSON.parse` silently keeps the last.
  if (reviver.keyCount !== countKeys(text)) throw syntaxError(snapshot.name, text, 'An object has a key twice');
  return stored;
}

/** Replaces each tag by its value, in place. */
class Reviver {
  keyCount = 0;

  constructor(private readonly name: string) {}

  revive(parsed: object, path: Path | undefined): Recursion<unknown> {
    if (Array.isArray(parsed)) return this.items(parsed, path);
    return Object.hasOwn(parsed, TAG) ? this.tag(parsed as Fields, path) : this.fields(parsed as Fields, path);
  }

  private *items(list: unknown[], path: Path | undefined): Recursion<unknown> {
    for (let index = 0; index < list.length; index++) {
      const item = list[index];
      if (isObject(item)) list[index] = yield this.revive(item, { step: index, parent: path });
    }
    return list;
  }

  private *fields(record: Fields, path: Path | undefined): Recursion<unknown> {
    for (const key of Object.keys(record)) {
      const part = record[key];
      this.keyCount++;
      if (isObject(part)) record[key] = yield this.revive(part, { step: key, parent: path });
    }
    return record;
  }

  private *tag(tag: Fields, path: Path | undefined): Recursion<unknown> {
    const { [TAG]: name, value, fields } = tag;
    const where = (): string => (path ? ` at ${printRootPath(stepsOf(path))}` : '');
    const invalid = (part: string): TypeError =>
      brokenError(this.name, `has the tag ${printValue(name)} with ${part}${where()}.`);
    const read = readerFor(name);
    if (!read) {
      throw usageError(
        `The snapshot ${this.name} has the unknown tag ${printValue(name)}${where()}. This version of charmest reads format 1. If a later version wrote the file, upgrade charmest.`,
      );
    }
    const keys = Object.keys(tag);
    this.keyCount += keys.length;
    const isKnown = (key: string): boolean =>
      key === TAG || key === 'value' || (key === 'fields' && WITH_FIELDS.includes(name as string));
    const stray = keys.find((key) => !isKnown(key));
    if (stray !== undefined) throw invalid(`the unknown key ${printValue(stray)}`);

    if (isObject(value) && !Array.isArray(value)) throw invalid(`the invalid value ${printValue(value)}`);
    const made = read(Array.isArray(value) ? yield this.items(value, { step: 'value', parent: path }) : value);
    if (made === INVALID && name === 'Date' && typeof value === 'string') {
      throw invalid(`the value ${printValue(value)}, which is not written like "2027-01-31T00:00:00.000Z",`);
    }
    if (made === INVALID) throw invalid(value === undefined ? 'no value' : `the invalid value ${printValue(value)}`);
    if (fields === undefined) return made;
    if (!isObject(fields) || Array.isArray(fields)) throw invalid(`the invalid fields ${printValue(fields)}`);
    yield this.fields(fields as Fields, { step: 'fields', parent: path });
    if (name === 'Object') return fields;
    const clash = Object.keys(fields).find((key) => !canHaveField(made as object, key));
    if (clash !== undefined) throw invalid(`the invalid field ${printValue(clash)}`);
    return withFields(made as object, fields as Fields);
  }
}
