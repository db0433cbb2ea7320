import { registrationFor } from '../reflect/classes/class-registry.js';
import { profileOf } from '../reflect/classes/profile.js';
import { hasClassSyntax, nameOf } from '../reflect/functions.js';
import { isObject, isPrimitive, isReadable } from '../reflect/guards.js';
import { withoutRecording } from '../runtime/activity.js';
import { settings } from '../runtime/settings.js';
import { formatters } from '../runtime/shared-state.js';
import { printString } from './abbreviation.js';
import { escapeHidden } from './escape.js';
import { type Body, type Entry, OMITTED, type Outline, outlineOf, outlineOfKeys, Placeholder } from './outline.js';
import { printKey, printSymbol } from './print-key.js';
import { cutText } from './print-text.js';
import { withoutSecretHeaders } from './raw-headers.js';
import { isNotedSecret, isSecretKey } from './secrets.js';

export interface PrintStyle {
  /** The most characters to aim for. */
  readonly limit?: number;
  /** Whether to print only the keys of the value itself. */
  readonly isKeysOnly?: boolean;
  /** Whether a text with double quotes in it gets other quote marks, instead of the escapes that Java gives it. */
  readonly keepsQuotes?: boolean;
  /** Texts inside the value that are shown elsewhere, and are left out here. */
  readonly omittedTexts?: readonly string[];
}

export interface PrintOptions extends PrintStyle {
  readonly limit: number;
  /** Gives the text for a matcher, which a higher layer writes. */
  readonly textOf: (value: object) => string | undefined;
}

/** How much of a value one attempt at printing shows. */
interface Detail {
  readonly items: number;
  /**
   * How many fields to show at each level of nesting. If it is missing, all are shown, with one field or item on each
   * line.
   */
  readonly fields?: readonly number[];
  readonly text: number;
  /** The limit for an error's message, if that is to be cut. */
  readonly message?: number;
}

/** A value as JavaScript would write it, with as much detail as fits the limit. Never throws. */
export function printWithin(value: unknown, options: PrintOptions): string {
  const { limit } = options;
  if (isNotedSecret(value)) return OMITTED.text;
  if (isPrimitive(value)) {
    return printPrimitive(value, typeof value === 'string' ? settings.maxValueLength : limit, options);
  }
  const pathToError: unknown[] = [];
  for (const detail of levelsOfDetail(limit, pathToError)) {
    const text = new Printer(detail, options, pathToError).attempt(value);
    if (text !== undefined) return text;
  }
  const least = new Printer({ items: 1, fields: [1], text: 20, message: 20 }, { ...options, limit: Infinity });
  return cutText(least.attempt(value) as string, limit);
}

/** Puts a printed value in angle brackets, unless it is a string, null or undefined. */
export function bracketed(value: unknown, text: string): string {
  return typeof value === 'string' || value === null || value === undefined ? text : `<${text}>`;
}

/**
 * Prints the whole value, with one field or item on each line and the fields sorted. Gives `undefined` if that exceeds
 * the limit.
 */
export function printInFull(value: unknown, options: PrintOptions): string | undefined {
  return new Printer({ items: Infinity, text: options.limit }, options).attempt(value);
}

function* levelsOfDetail(limit: number, pathToError: readonly unknown[]): Iterable<Detail> {
  const many = settings.maxListedItems;
  const most = 2 * many;
  const few = Math.min(many, 2);
  yield { items: many, fields: [most, most, most, most, most, most, most, most], text: limit };
  yield { items: many, fields: [most, many, many], text: 60 };
  yield { items: few, fields: [most, many, 1], text: 40 };
  yield { items: few, fields: [many, 1], text: 30 };
  yield { items: few, fields: [4], text: 20 };
  if (pathToError.length === 0) return;
  // An error's message is cut only after everything else has been left out.
  for (const message of [undefined, 0.7 * limit, 0.3 * limit]) yield { items: 0, fields: [], text: 20, message };
}

function printPrimitive(value: unknown, limit: number, { keepsQuotes, omittedTexts }: PrintStyle): string {
  if (typeof value === 'string') {
    return omittedTexts?.includes(value) ? OMITTED.text : printString(value, limit, keepsQuotes);
  }
  if (typeof value === 'symbol') return printSymbol(value);
  if (typeof value === 'bigint') return cutText(`${value}n`, limit);
  return Object.is(value, -0) ? '-0' : String(value);
}

/**
 * One attempt at printing, which stops as soon as it exceeds its limit. It uses `#` names because a minifier can
 * shorten those.
 */
class Printer {
  #used = 0;
  readonly #ancestors: unknown[] = [];

  readonly #detail: Detail;
  readonly #limit: number;
  readonly #options: PrintOptions;
  /**
   * The first error that any attempt found, and the objects that contain it. They are shown at every level of detail.
   */
  readonly #pathToError: unknown[];

  constructor(detail: Detail, options: PrintOptions, pathToError: unknown[] = []) {
    this.#pathToError = pathToError;
    this.#detail = detail;
    this.#limit = options.limit;
    this.#options = options;
  }

  attempt(value: unknown): string | undefined {
    const text = withoutRecording(() => this.#print(value));
    return this.#used > this.#limit || text.length > this.#limit ? undefined : text;
  }

  #spend(text: string): string {
    this.#used += text.length;
    return text;
  }

  #print(value: unknown): string {
    if (this.#used > this.#limit) return '';
    if (isPrimitive(value)) return this.#spend(printPrimitive(value, this.#detail.text, this.#options));
    if (!isReadable(value as object)) return this.#spend('[revoked Proxy]');
    if (this.#ancestors.includes(value)) return this.#spend('[Circular]');
    this.#ancestors.push(value);
    try {
      const text = this.#specialTextFor(value as object);
      if (text !== undefined) return this.#spend(text);
      const isKeysOnly = this.#options.isKeysOnly && this.#ancestors.length === 1;
      return this.#layOut((isKeysOnly ? outlineOfKeys : outlineOf)(value as object));
    } catch {
      return this.#spend('[unreadable]');
    } finally {
      this.#ancestors.pop();
    }
  }

  #specialTextFor(value: object): string | undefined {
    if (value instanceof Placeholder) return value.text;
    const special = formatted(value) ?? this.#options.textOf(value);
    if (special !== undefined || typeof value !== 'function') return special;
    return `[${hasClassSyntax(value) ? 'class' : 'Function'} ${escapeHidden(nameOf(value)) || '(anonymous)'}]`;
  }

  #layOut({ name, argument, isMessage, body }: Outline): string {
    const printArgument = (value: unknown): string =>
      isMessage && typeof value === 'string' ? this.#printMessage(value) : this.#print(value);
    const head = this.#spend(name) + (argument ? `(${printArgument(argument[0])})` : '');
    return body ? `${head && `${head} `}${this.#layOutBody(body)}` : head;
  }

  #printMessage(message: string): string {
    if (this.#pathToError.length === 0 && message !== '') this.#pathToError.push(...this.#ancestors);
    const limit = Math.floor(this.#detail.message ?? Math.max(this.#detail.text, this.#limit));
    return this.#spend(printPrimitive(message, limit, this.#options));
  }

  #layOutBody({ shape, size, every, omitsValues }: Body): string {
    const open = this.#spend(shape === 'list' ? '[' : '{');
    const close = this.#spend(shape === 'list' ? ']' : '}');
    const depth = this.#ancestors.length - 1;
    if (size === 0) return open + close;
    const { items, fields } = this.#detail;
    const toError = this.#pathToError[depth] === this.#ancestors[depth] ? this.#pathToError[depth + 1] : undefined;
    const isTooDeep = fields && depth >= fields.length;
    if (isTooDeep && !toError) return `${open}…${close}`;

    const most = isTooDeep ? 0 : shape === 'fields' && fields ? fields[depth] : items;
    const parts: string[] = [];
    let seen = 0;
    let isErrorAhead = toError !== undefined;
    every((entry) => {
      if ((seen >= most && !isErrorAhead) || this.#used > this.#limit) return false;
      const { field, key } = entry;
      const value = omitsValues && (key || field !== undefined) ? OMITTED : entry.value;
      const leadsToError = isErrorAhead && value === toError;
      if (seen++ < most || leadsToError) parts.push(this.#printEntry({ field, key, value }));
      isErrorAhead &&= !leadsToError && seen < 2 * settings.maxListedItems;
      return true;
    });
    if (parts.length < size) {
      parts.push((most === 1 && shape === 'fields') || size === Infinity ? '…' : `… ${size - parts.length} more`);
    }

    if (fields) {
      return shape === 'list' ? `${open}${parts.join(', ')}${close}` : `${open} ${parts.join(', ')} ${close}`;
    }
    if (shape !== 'list') parts.sort();
    const margin = `\n${'  '.repeat(depth)}`;
    return `${open}${margin}  ${parts.join(`,${margin}  `)},${margin}${close}`;
  }

  #printEntry({ field, key, value }: Entry): string {
    this.#used += this.#detail.fields ? 2 : 2 * this.#ancestors.length;
    const isSecret = key || field !== undefined ? isSecretKey(key ? key[0] : field) : isNotedSecret(value);
    const shown = isSecret && !this.#isMatcher(value) ? OMITTED : value;
    if (key) return `${this.#print(key[0])} => ${this.#print(shown)}`;
    if (field === undefined) return this.#print(shown);
    return `${this.#spend(printKey(field))}: ${this.#print(withoutSecretHeaders(field, shown))}`;
  }

  /** A matcher under a secret key is still printed, since it is not the secret itself. */
  #isMatcher(value: unknown): boolean {
    return isObject(value) && this.#options.textOf(value) !== undefined;
  }
}

/**
 * The text that `formatAs` gives for a value. If the formatter throws, that must not hide the failure being reported.
 */
function formatted(value: object): string | undefined {
  try {
    const text = registrationFor(formatters, profileOf(value))?.apply(value);
    return typeof text === 'string' ? escapeHidden(cutText(text, settings.maxValueLength - 1)) : undefined;
  } catch {
    return undefined;
  }
}
