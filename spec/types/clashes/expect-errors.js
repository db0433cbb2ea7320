// Shared by the specs that run each supported compiler on clashes.ts.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';

const LINES = readFileSync(new URL('clashes.ts', import.meta.url), 'utf8').split('\n');

/** Checks that each mistake gives one short error, whose first lines say which type is not assignable to which. */
export function expectClashes(output) {
  const mistakes = LINES.flatMap((line, index) => (/; \/\/ /.test(line) ? [[index + 1, line.split('// ')[1]]] : []));
  const errors = output.trim().split(/\n(?=\S)/);
  expect(errors.map((error) => Number(/\((\d+),/.exec(error)[1]))).to.deep.equal(mistakes.map(([line]) => line));
  expect(errors).to.have.length(10);
  errors.forEach((error, index) => {
    const lines = error.split('\n');
    const [, given, wanted] = /type '(.*)' is not assignable to (?:parameter of )?type '(.*)'/i.exec(
      lines.slice(0, 3).join('\n'),
    );
    const [givenName, wantedName] = mistakes[index][1].split(', ');
    expect(given, error).to.include(givenName);
    expect(wanted, error).to.include(wantedName);
    expect(lines.length, error).to.be.below(10);
  });
}
