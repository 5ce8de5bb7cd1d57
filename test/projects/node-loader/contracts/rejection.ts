export interface Rejection {
  readonly reason: string;
}
