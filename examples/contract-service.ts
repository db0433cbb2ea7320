export interface Contract {
  id: string;
  customer: string;
  status: 'DRAFT' | 'PENDING' | 'SIGNED';
}

export interface ContractRepository {
  findById(id: string): Promise<Contract | undefined>;
  save(contract: Contract): Promise<Contract>;
}

export interface ContractEvent {
  type: 'submitted';
  contractId: string;
}

export interface EventPublisher {
  publish(event: ContractEvent): void;
}

export class ContractService {
  constructor(
    private readonly repository: ContractRepository,
    private readonly publisher: EventPublisher,
  ) {}

  async submit(id: string): Promise<Contract> {
    const contract = await this.repository.findById(id);
    if (contract?.status !== 'DRAFT') throw new RangeError(`There is no draft ${id}`);
    const saved = await this.repository.save({ ...contract, status: 'PENDING' });
    this.publisher.publish({ type: 'submitted', contractId: saved.id });
    return saved;
  }
}

/** The little of a database client that is used here. */
export interface Database {
  table(name: string): { where(filter: Partial<Contract>): { count(): Promise<number> } };
}

export class Plan {
  get maxDrafts(): number {
    throw new Error('Only the billing system knows');
  }
}

export class DraftQuota {
  constructor(
    private readonly db: Database,
    private readonly plan: Plan,
  ) {}

  async leftFor(customer: string): Promise<number> {
    const drafts = await this.db.table('contracts').where({ customer, status: 'DRAFT' }).count();
    return Math.max(0, this.plan.maxDrafts - drafts);
  }
}
