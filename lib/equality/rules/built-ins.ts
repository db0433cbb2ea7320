import { isSame } from '../../reflect/replay.js';
import { errorKeysOf, optionalErrorKeysOf } from '../../reflect/view/built-ins.js';
import { hashIdentity } from '../hash-mixing.js';
import type { Rule } from '../walk.js';
import { compareFields, hashFields } from './fields.js';

const timeOf = (date: object): number => Date.prototype.getTime.call(date);

export const DATE: Rule = {
  compare: (actual, expected, walk) => Object.is(timeOf(actual), timeOf(expected)) || walk.changed(actual, expected),
  hash: (date, digest) => digest.of(timeOf(date)),
};

export const ERROR: Rule<Error> = {
  compare: (actual, expected, walk) =>
    walk.isIgnored
      ? compareFields(actual, expected, walk, errorKeysOf)
      : walk.part('name', actual.name, expected.name) &&
        walk.part('message', actual.message, expected.message) &&
        compareFields(actual, expected, walk, optionalErrorKeysOf),
  hash: (error, digest) => hashFields(error, digest, errorKeysOf(error)),
};

export const UNREADABLE: Rule = {
  compare: (actual, expected, walk) => walk.changed(actual, expected, 'unreadable'),
  hash: hashIdentity,
};

export const ITERATOR: Rule = {
  compare: (actual, expected, walk) => isSame(actual, expected) || walk.changed(actual, expected, 'unreadable'),
  hash: () => 0,
};
