import { expect } from 'chai';
import { runNode } from '../support/programs.js';

// Whatever is listed here is a promise to users: add to it with care, and never remove from it.
const EXPORTS = {
  charmest: `
    AssertionError BaseMatcher CoreMatchers CustomMatcher CustomTypeSafeMatcher Description DiagnosingMatcher
    FeatureMatcher StringDescription TypeSafeDiagnosingMatcher TypeSafeMatcher a aMapWithSize allOf an
    anEmptyMap any anyOf anything array arrayContaining arrayContainingInAnyOrder arrayWithSize asJson
    asMatcher assertAll assertMatcher assertRejects assertSoftly assertThat assertThrows assumeThat between
    blankOrNullString blankString both changes closeTo collected compareBy comparedBy comparesEqualTo configure
    consistently contains containsInAnyOrder containsInRelativeOrder containsOnly containsPattern
    containsString containsStringIgnoringCase createAssertThat defined describedAs descriptionOf distinct
    either empty emptyArray emptyIterable emptyOrNullString emptyString endsWith endsWithIgnoringCase equalTo
    equalToCompressingWhiteSpace equalToIgnoringCase equalToObject equivalentTo eventFrom eventually everyItem
    falsy formatAs fulfilled greaterThan greaterThanOrEqualTo hasAnyOf hasBody hasCookie hasDeepProperties hasEntry
    hasFeature hasHeader hasItem hasItemInArray hasItems hasKey hasLength hasNoneOf hasProperties hasProperty
    hasPropertyAtPath hasSize hasStatus hasToString hasValue hasXPath instanceOf is isA isIn isMatcher itemsOf
    iterableWithSize lessThan lessThanOrEqualTo matchesPattern matchesRegex matchesSchema mismatchOf not
    notANumber notNullValue nullValue oneOf received rejected returns sameInstance samePropertyValuesAs
    satisfies settled sortedBy startsWith startsWithIgnoringCase stringContainsInOrder theInstance throws
    throwsException throwsExceptionWithMessage truthy typeCompatibleWith wasCalled wasCalledWith`,
  'charmest/adapters': `
    asymmetric chaiMatchers fromJest hasItemOrText hasKeys hasLengthOf includes includesEqual isEmpty
    looselyDeepEqualTo looselyEqualTo sinonMatcher strictlyEqualTo`,
  'charmest/junit': `
    assertArrayEquals assertEquals assertFalse assertNotEquals assertNotNull assertNotSame assertNull
    assertSame assertTrue fail`,
  'charmest/mock': `
    afterWaiting anyArg anyArgs anyBoolean anyNumber anyString argThat atLeast atLeastOnce atMost callsOf
    captor clearInvocations doAnswer doCallRealMethod doNothing doReturn doThrow eq given inOrder injectMocks
    mock mockFunction never only reset restore restoreAll spy timeout times validateMockUsage verify
    verifyNoInteractions verifyNoMoreInteractions verifyStubsUsed when`,
  'charmest/mocha': 'mochaGlobalSetup mochaHooks',
  'charmest/node': `
    aFileNamed aFileWithAbsolutePath aFileWithCanonicalPath aFileWithSize aFileWithText aReadableFile
    aWritableFile anExistingDirectory anExistingFile anExistingFileOrDirectory matchesSnapshot`,
};

describe('the public exports @slow', () => {
  it('of charmest/reporter are one class, which is what require gives', () => {
    const program = `import('charmest/reporter').then((esm) => console.log(Object.keys(esm), esm.default.name, require('charmest/reporter').name))`;
    expect(runNode('-e', program).output).to.equal("[ 'default' ] Reporter Reporter\n");
  });

  it('of charmest/eslint are one plugin, which is what require gives', () => {
    const program = `import('charmest/eslint').then((esm) => console.log(Object.keys(esm), Object.keys(require('charmest/eslint')).join()))`;
    expect(runNode('-e', program).output).to.equal("[ 'default' ] meta,rules,configs\n");
  });

  for (const [entryPoint, names] of Object.entries(EXPORTS)) {
    it(`of ${entryPoint} are these, under import and require`, () => {
      const program = `import('${entryPoint}').then((esm) => console.log(JSON.stringify([esm, require('${entryPoint}')].map((api) => Object.keys(api).sort()))))`;
      const wanted = names.trim().split(/\s+/);
      expect(JSON.parse(runNode('-e', program).output)).to.deep.equal([wanted, wanted]);
    });
  }
});
