// Each library, and the idioms that several workloads share.
import assert from 'node:assert';
import { expect as chai } from 'chai';
import { expect as earl } from 'earl';
import { expect as jest } from 'expect';
import hamjest from 'hamjest';
import * as charmest from '../../dist/index.js';
import { messageOf } from './data.js';

export { assert, chai, charmest, earl, hamjest, jest };

const { assertThat, equalTo } = charmest;

export const deepEquality = {
  charmest: (actual, expected) => assertThat(actual, equalTo(expected)),
  'node:assert': (actual, expected) => assert.deepStrictEqual(actual, expected),
  Chai: (actual, expected) => chai(actual).to.deep.equal(expected),
  Jest: (actual, expected) => jest(actual).toEqual(expected),
  Earl: (actual, expected) => earl(actual).toEqual(expected),
  hamjest: (actual, expected) => hamjest.assertThat(actual, hamjest.equalTo(expected)),
};

/** The same checks, for arguments that must fail: each gives its message. */
export const failing = (checks) =>
  Object.fromEntries(
    Object.entries(checks).map(([name, check]) => [
      name,
      (actual, expected) => messageOf(() => check(actual, expected)),
    ]),
  );
