import { expect } from 'chai';
import { callSiteOf } from '../../lib/runtime/call-site.js';
import { framesOf, ownerOf, parseStack, usersPositionIn, withStackOf } from '../../lib/runtime/stack.js';

const positions = (error) => parseStack(error).map(({ file, line, column }) => `${file} ${line} ${column}`);

describe('a stack', () => {
  it('is read as each engine writes it', () => {
    const stacks = {
      V8: 'Error\n    at async open (/a (1)/b.js:1:2)\n    at Array.map (<anonymous>)\n    at file:///C:/a%20b/c.js?v=1:3:4',
      Firefox: 'open@http://host:80/@scope/b.js:1:2\n@http://host/c.js:3:4\n',
      Safari: 'open@http://host/b.js:1:2\nmap@[native code]\nmodule code@file://server/c.js:3:4',
    };
    expect(Object.values(stacks).map((stack) => positions({ stack }))).to.deep.equal([
      ['/a (1)/b.js 1 2', ' 0 0', 'C:/a b/c.js 3 4'],
      ['http://host:80/@scope/b.js 1 2', 'http://host/c.js 3 4'],
      ['http://host/b.js 1 2', ' 0 0', '//server/c.js 3 4'],
    ]);
  });

  it('has none of the frames that its message quotes', () => {
    const message = 'it threw\n    at inner (/quoted.js:1:1)';
    expect(positions({ message, stack: `Error: ${message}\n    at /real.js:2:3` })).to.deep.equal(['/real.js 2 3']);
  });

  it('has no frames if what was thrown has no readable stack', () => {
    const hostile = new Proxy({}, { get: () => expect.fail('read') });
    for (const thrown of [undefined, 'text', { stack: 5 }, hostile]) expect(parseStack(thrown)).to.deep.equal([]);
  });

  it('says whose code each frame runs', () => {
    const own = framesOf(callSiteOf(callSiteOf, 1))[0].file;
    const owners = {
      [own]: 'user',
      [own.replace('spec/runtime/stack.spec.ts', 'lib/mock/index.ts')]: 'library',
      'lib/mock/index.ts': 'library',
      'C:\\app\\node_modules\\charmest\\dist\\index.js': 'library',
      'node_modules/chai/index.js': 'package',
      '/app/node_modules/charmest-extras/index.js': 'package',
      '/app/my_node_modules/a.js': 'user',
      'native-api.spec.js': 'user',
      'node:internal/timers': 'host',
      '': 'host',
    };
    expect(Object.keys(owners).map((file) => ownerOf({ file }))).to.deep.equal(Object.values(owners));
  });

  it("gives the user's line, or else the first that has a file", () => {
    const inPackage = 'Error\n    at Array.map (<anonymous>)\n    at /node_modules/a/b.js:1:2';
    expect(usersPositionIn({ stack: inPackage })).to.deep.equal({ file: '/node_modules/a/b.js', line: 1 });
    const stack = `${inPackage}\n    at ${process.cwd()}/test/a.js:3:4`;
    expect(usersPositionIn({ stack })).to.deep.equal({ file: 'test/a.js', line: 3 });
  });

  it('is given to another error with the heading that its engine writes', () => {
    const given = (stack) => withStackOf({ stack }, new TypeError('no')).stack;
    expect(given('Error\n    at /a.js:1:2')).to.equal('TypeError: no\n    at /a.js:1:2');
    expect(given('@/a.js:1:2\n')).to.equal('@/a.js:1:2');
  });
});
