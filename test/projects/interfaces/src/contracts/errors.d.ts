export interface ContractError {
  readonly clause: string;
}
