export interface Price {
  readonly cents: number;
}

export class Wallet {}
