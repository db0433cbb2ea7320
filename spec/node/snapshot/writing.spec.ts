import { lstatSync, mkdirSync, readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { expect } from 'chai';
import { assertThat, contains } from 'charmest';
import { refuses, thrownBy } from '../../support/expectations.js';
import { nodeAmong } from '../../support/mocha-project.js';
import { range } from '../../support/samples.js';
import { record, save, snapshot, startRecording, stored, useScratchFolder } from '../../support/snapshots.js';

describe('writing a snapshot', () => {
  useScratchFolder();

  describe('through a link whose target is missing', () => {
    it('creates the target, and keeps the links', () => {
      mkdirSync('deep/links', { recursive: true });
      symlinkSync('deep/links', 'here');
      symlinkSync('../second.json', 'here/first.json');
      symlinkSync('shared/a.json', 'deep/second.json');
      symlinkSync('elsewhere', 'folder');
      record(1, 'here/first.json');
      record(2, 'folder/b.json');
      expect([stored('deep/shared/a.json'), stored('elsewhere/b.json')]).to.deep.equal(['1\n', '2\n']);
      for (const link of ['here/first.json', 'deep/second.json', 'folder']) {
        expect(lstatSync(link).isSymbolicLink(), link).to.equal(true);
      }
    });

    it('refuses a circle of links', () => {
      symlinkSync('a.json', 'a.json');
      refuses(() => record(1), 'The snapshot "a.json" could not be read (ELOOP).');
    });
  });

  describe('removes the temporary files', () => {
    const temporary = (digit, writer = '') => `.${`${digit}`.repeat(8)}-1234-1234-1234-123456789abc${writer}.tmp`;

    it('of a process that is gone, and any old ones, but no others', () => {
      const [live, recent] = [temporary(1, `.${process.ppid}`), temporary(2)];
      const old = [temporary(3), temporary(4, `.${process.pid}`), '.notes.tmp'];
      for (const name of [live, recent, temporary(5, '.99999999'), ...old]) save('', name);
      for (const name of old) utimesSync(name, 0, 0);
      record(1);
      expect(readdirSync('.')).to.deep.equal([live, recent, '.notes.tmp', 'a.json']);
    });

    it('that a killed run has really left @slow', () => {
      const recording = `require('charmest').assertThat(1, require('charmest/node').matchesSnapshot('golden/a.json'))`;
      const files = {
        'killed.cjs': `require('fs').renameSync = () => process.kill(process.pid, 'SIGKILL'); ${recording}`,
        'run.cjs': `
          const count = () => require('fs').readdirSync('golden').filter((name) => name.endsWith('.tmp')).length;
          require('child_process').spawnSync(process.execPath, ['killed.cjs']);
          const before = count(); ${recording}; console.log(before, count());`,
      };
      expect(nodeAmong(files, ['run.cjs'], { UPDATE_SNAPSHOTS: '1' }).stdout).to.equal('1 0\n');
    });
  });

  describe('refuses a new name', () => {
    const reasonFor = (name) =>
      /^The snapshot .+ was not recorded, because (.+)\. Rename it\.$/.exec(
        thrownBy(() => record('a', name)).message,
      )[1];

    for (const [name, reason] of Object.entries({
      '10:30.json': 'does not allow ":" in a name',
      'why?/a.json': 'does not allow "?" in a name',
      'a\\b.txt': 'does not allow "\\\\" in a name',
      'a\tb.txt': 'does not allow "\\t" in a name',
      'aux.json': 'reserves the name "aux" for a device',
      'COM¹ .tar.gz': 'reserves the name "COM¹" for a device',
      'nul/a.json': 'reserves the name "nul" for a device',
      'the end.': 'drops the last character of "the end."',
      'golden /a.json': 'drops the last character of "golden "',
    })) {
      it(`of which Windows ${reason}`, () => {
        expect(reasonFor(name)).to.equal(`Windows ${reason}`);
        expect(readdirSync('.')).to.deep.equal([]);
      });
    }

    it('that differs from another only in letter case or in how an accent is encoded', () => {
      record(1, 'golden/a.json');
      for (const name of ['case.json', '\u00e9.txt']) save('1', name);
      expect(['Case.json', 'E\u0301.txt', 'Golden/b.json'].map(reasonFor)).to.deep.equal([
        'Windows or macOS would take "Case.json" for "case.json" beside it',
        'Windows or macOS would take "E\\u0301.txt" for "\u00e9.txt" beside it',
        'Windows or macOS would take "Golden" for "golden" beside it',
      ]);
    });

    it('that is like another of the same assertion, or like one that was added to a large folder', () => {
      startRecording();
      expect(() => assertThat([1, 2], contains(snapshot('b.json'), snapshot('B.json')))).to.throw(
        /take "B\.json" for the name that this run has used at \S+\.ts:\d+\. Rename it\.$/,
      );
      expect(readdirSync('.')).to.deep.equal([]);
      for (const index of range(300)) save('', `${index}.txt`);
      record(1, 'c.json');
      expect(reasonFor('C.json')).to.include('would take "C.json" for');
    });

    it('but none that is only like a refused one, and none that exists', () => {
      mkdirSync('10:30');
      save('1', '10:30/what?.json');
      for (const name of ['console.json', 'com10.json', 'a.aux', '.env', '10:30/a.json', '10:30/what?.json']) {
        expect(record('a', name), name).to.include('a');
      }
    });
  });
});
