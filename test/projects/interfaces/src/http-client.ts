import { Client } from "./clients.js";

export class HttpClient extends Client {
  override connect() {}

  override pay(amount: number, pan: string) {
    super.pay(amount, pan);
  }

  override receipt() {
    return "paid";
  }

  close(reason: string) {}
}
