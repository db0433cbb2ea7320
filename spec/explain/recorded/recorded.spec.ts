// Each .txt file here holds assertions with their exact outcomes. The inputs were generated at random, and kept if they
// reach a boundary or a branch that no other spec checks. The outcomes were recorded from the library, so they guard
// against accidental change. If a text changes on purpose, edit it.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import * as charmest from 'charmest';
import * as fixtures from './fixtures.js';

const folder = new URL('.', import.meta.url);

function outcomeOf(code: string): string {
  try {
    new Function('names', `with (names) ${code}`)({ ...charmest, ...fixtures });
    return 'passes';
  } catch (error) {
    return error.name === 'AssertionError' ? error.message.slice(1) : String(error);
  }
}

for (const name of readdirSync(folder).filter((each) => each.endsWith('.txt'))) {
  describe(`the recorded ${name}`, () => {
    for (const entry of readFileSync(new URL(name, folder), 'utf8').trim().split('\n\n')) {
      const [code, ...lines] = entry.split('\n');
      it(code, () => expect(outcomeOf(code)).to.equal(lines.join('\n')));
    }
  });
}
