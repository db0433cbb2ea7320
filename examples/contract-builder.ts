import type { Contract } from './contract-service.js';

/** A valid contract, so that a test names only what it is about. */
export const aContract = (): ContractBuilder =>
  new ContractBuilder({ id: 'c-1', customer: 'customer-1', status: 'DRAFT' });

class ContractBuilder {
  constructor(private readonly contract: Contract) {}

  withId(id: string): ContractBuilder {
    return new ContractBuilder({ ...this.contract, id });
  }

  signed(): ContractBuilder {
    return new ContractBuilder({ ...this.contract, status: 'SIGNED' });
  }

  build(): Contract {
    return { ...this.contract };
  }
}
