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
