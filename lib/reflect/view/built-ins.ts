import type { Kind } from '../classes/class-kind.js';
import { type Profile, profileOf } from '../classes/profile.js';
import { type DomNode, ELEMENT_NODE } from '../dom.js';
import { bytesOf, isDetached, namedKeysOf } from '../kind.js';
import { fieldKeysOf, type Fields, type Key } from '../properties.js';
import { builtInNameOf } from '../prototypes.js';
import { extraErrorKeysOf } from './error-parts.js';
import { pick, type ViewDraft, type ViewOptions } from './view.js';

type ReadableKind = Exclude<Kind, 'object' | 'opaque' | 'iterator'>;

/** The view of a built-in. For an instance of a subclass, it covers the built-in part and the fields. */
export function builtInViewOf(value: object, kind: ReadableKind, options: ViewOptions): ViewDraft {
  const own = (keysOf: (value: object) => readonly Key[] = fieldKeysOf): Fields => pick(value, keysOf(value), options);
  if (isDetached(value, kind)) return { fields: { detached: true } };
  switch (kind) {
    case 'array':
      return { items: value as unknown[], fields: own(namedKeysOf) };
    case 'typed-array':
      return { items: value as Uint8Array, fields: mayHaveFields(profileOf(value)) ? own(namedKeysOf) : {} };
    case 'bytes':
      return { items: bytesOf(value as DataView), fields: own() };
    case 'map':
      return { items: new Map((value as Map<unknown, unknown>).entries()), fields: own() };
    case 'set':
      return { items: new Set((value as Set<unknown>).values()), fields: own() };
    case 'date':
      return { scalar: Date.prototype.getTime.call(value), fields: own() };
    case 'regexp':
      return {
        scalar: RegExp.prototype.toString.call(value),
        fields: own((each) => ['lastIndex', ...fieldKeysOf(each)]),
      };
    case 'boxed':
      return { scalar: value.valueOf(), fields: own(namedKeysOf) };
    case 'error':
      return { fields: own(errorKeysOf) };
    case 'node':
      return { fields: partsOfNode(value as DomNode & Fields) };
    // The web platform's classes keep their internals under symbols.
    case 'url':
      return { scalar: (value as URL).href, fields: own(Object.keys) };
    case 'headers':
      return { fields: { ...headersByName(value as Iterable<[string, string]>), ...own(Object.keys) } };
    case 'form':
      // Names in a form may repeat, and their order matters.
      return {
        items: Array.from(value as Iterable<[string, unknown]>, ([name, part]) => ({ [name]: part })),
        fields: own(Object.keys),
      };
  }
}

/**
 * Listing the keys of a typed array creates a string for each item, so it is done only for a user's subclass. A Buffer
 * is recognised by its `equals`.
 */
export function mayHaveFields({ prototypes, equals }: Profile): boolean {
  return !equals && builtInNameOf(prototypes[0]) === undefined;
}

const STANDARD_ERROR_KEYS: readonly Key[] = ['name', 'message', 'cause', 'errors', 'stack'];

/** An error's standard properties count whether or not they are enumerable, and its stack never does. */
export function errorKeysOf(error: object): Key[] {
  return ['name', 'message', ...optionalErrorKeysOf(error)];
}

export function optionalErrorKeysOf(error: object): Key[] {
  const keys: Key[] = [];
  if ('cause' in error) keys.push('cause');
  if ('errors' in error) keys.push('errors');
  keys.push(...extraErrorKeysOf(error));
  for (const key of fieldKeysOf(error)) if (!STANDARD_ERROR_KEYS.includes(key)) keys.push(key);
  return keys;
}

/** Only `set-cookie` comes more than once, and no header can hold a line break. */
function headersByName(headers: Iterable<[string, string]>): object {
  const byName = new Map<string, string>();
  for (const [name, value] of headers) byName.set(name, byName.has(name) ? `${byName.get(name)}\n${value}` : value);
  return Object.fromEntries(byName);
}

/**
 * The parts that `isEqualNode` compares, and two that it ignores: a template's content and the value of a form control.
 */
function partsOfNode(node: DomNode & Fields): Fields {
  const { nodeName, nodeValue, namespaceURI, attributes = [] } = node;
  const childNodes = [...node.childNodes];
  if (node.nodeType !== ELEMENT_NODE) {
    return { nodeName, nodeValue, publicId: node.publicId, systemId: node.systemId, childNodes };
  }
  const tag = nodeName.toLowerCase();
  return {
    nodeName,
    namespaceURI,
    attributes: Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
    childNodes,
    ...(tag === 'template' && { content: node.content }),
    ...(['input', 'select', 'textarea'].includes(tag) && { value: node.value, checked: node.checked }),
  };
}
