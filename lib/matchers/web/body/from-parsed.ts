import { isArray, isObject } from '../../../reflect/guards.js';
import { peek, tagOf } from '../../../reflect/properties.js';
import { type BodyText, headerOf } from '../message.js';
import { sentSizeOf, sizeOf } from './from-text.js';

// Some clients keep only the parsed JSON. It is serialised again, unless parsing has lost information.

export const isJsonType = (message: object): boolean =>
  /^[^;]*[/+]json\s*(;|$)/i.test(headerOf(message, 'content-type') ?? '');

export function textOfParsed(parsed: unknown, message: object): BodyText {
  let problem = 'was parsed into what JSON cannot hold';
  try {
    const text = JSON.stringify(parsed, (_key, value: unknown) => {
      if (isRounded(value)) problem = `was parsed as JSON, which rounded a number to ${String(value)}`;
      else if (!isObject(value) || / (Object|Array)]$/.test(tagOf(value))) return value;
      throw new RangeError(problem);
    });
    // A text such as the version 1.10 is also valid JSON, and parsing changes it.
    const isRespelt =
      typeof parsed === 'number' && !isJsonType(message) && (sentSizeOf(message) ?? text.length) !== text.length;
    return isRespelt ? { problem: `was parsed as the number ${text}, but was written in another way` } : { text };
  } catch {
    return { problem };
  }
}

/** From 1e21, a number is written with an exponent, so its digits are not expected to be exact. */
function isRounded(value: unknown): boolean {
  const size = typeof value === 'number' ? Math.abs(value) : 0;
  return size === Infinity || (size > Number.MAX_SAFE_INTEGER && size < 1e21);
}

/**
 * Whether a string from axios is a parsed JSON string rather than the body itself. axios tries to parse every body, and
 * does not say whether it succeeded. Gives `undefined` if there is no way to tell.
 */
export function isParsedString(data: string, message: object, config: object): boolean | undefined {
  const type = peek(config, 'responseType');
  if (type ? type !== 'json' : peek(peek(config, 'transitional'), 'forcedJSONParsing') === false) return false;

  // Three more bytes are a byte-order mark, or the quotes and a line break.
  const surplus = (sentSizeOf(message) ?? NaN) - sizeOf(data);
  if (surplus <= 1) return false;
  if (surplus > 1 && surplus !== 3) return true;

  const transforms = peek(config, 'transformResponse');
  if (data === '' || !isArray(transforms) || !transforms.some((each) => peek(each, 'name') === 'transformResponse')) {
    return false;
  }
  if (isJson(data)) return true;
  if (!isJsonType(message)) return false;
  return /^\s*[{["<]/.test(data) ? undefined : true;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
