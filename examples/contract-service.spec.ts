import { assertRejects, assertThat, containsString, equalTo, hasProperties } from 'charmest';
import {
  anyArg,
  captor,
  given,
  injectMocks,
  inOrder,
  mock,
  never,
  validateMockUsage,
  verify,
  verifyNoInteractions,
  verifyStubsUsed,
} from 'charmest/mock';
import { aContract } from './contract-builder.js';
import {
  type Contract,
  type ContractEvent,
  ContractService,
  type Database,
  DraftQuota,
  Plan,
} from './contract-service.js';

function setUp() {
  const {
    subject: service,
    mocks: [repository, publisher],
  } = injectMocks(ContractService);
  return { service, repository, publisher };
}

describe('submitting a contract', () => {
  afterEach(validateMockUsage);

  it('saves a draft as pending, and then announces it', async () => {
    // given
    const { service, repository, publisher } = setUp();
    given(repository.findById('c-7')).willResolve(aContract().withId('c-7').build());
    given(repository.save(anyArg())).willAnswer(async (contract: Contract) => contract);

    // when
    await service.submit('c-7');

    // then
    const event = captor<ContractEvent>();
    const order = inOrder(repository, publisher);
    order.verify(repository).save(hasProperties({ id: 'c-7', status: 'PENDING' }));
    order.verify(publisher).publish(event.capture());
    assertThat(event.getValue(), equalTo({ type: 'submitted', contractId: 'c-7' }));
  });

  it('leaves a signed contract alone', async () => {
    // given
    const { service, repository, publisher } = setUp();
    given(repository.findById('c-1')).willResolve(aContract().signed().build());

    // when
    const error = await assertRejects(RangeError, service.submit('c-1'));

    // then
    assertThat(error.message, containsString('c-1'));
    verify(repository, never()).save(anyArg());
    verifyNoInteractions(publisher);
  });
});

describe('the quota of drafts', () => {
  it("is what the plan allows, less the customer's drafts", async () => {
    // given
    const db = mock<Database>('db', { deep: true });
    const plan = mock(Plan);
    given(db.table('contracts').where({ customer: 'jo', status: 'DRAFT' }).count()).willResolve(2);
    given(plan.maxDrafts).willReturn(5);

    // when
    const left = await new DraftQuota(db, plan).leftFor('jo');

    // then
    assertThat(left, equalTo(3));
    verifyStubsUsed(db, plan);
  });
});
