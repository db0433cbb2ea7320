import { isSame } from '../../reflect/replay.js';
import { errorKeysOf } from '../../reflect/view/built-ins.js';
import type { Rule } from '../walk.js';
import { compareFields, hashFields } from './fields.js';

const timeOf = (date: object): number => Date.prototype.getTime.call(date);

export const DATE: Rule = {
  compare: (actual, expected, walk) => Object.is(timeOf(actual), timeOf(expected)) || walk.changed(actual, expected),
  hash: (date, digest) => digest.of(timeOf(date)),
};

export const ERROR: Rule = {
  compare: (actual, expected, walk) => compareFields(actual, expected, walk, errorKeysOf),
  hash: (error, digest) => hashFields(error, digest, errorKeysOf(error)),
};

export const UNREADABLE: Rule = {
  compare: (actual, expected, walk) => walk.changed(actual, expected, 'unreadable'),
  hash: (value, digest) => digest.ofIdentity(value),
};

export const ITERATOR: Rule = {
  compare: (actual, expected, walk) => isSame(actual, expected) || walk.changed(actual, expected, 'unreadable'),
  hash: () => 0,
};
