import { Login } from "@contracts/login";
import type { Searchable } from "../contracts/searchable.js";

enum State {
  Out,
  In,
}

// Nothing in this file names allure-attributes.
export class LoginPage implements Login, Searchable {
  state = State.Out;

  constructor(private readonly expected: string) {}

  async logIn(name: string, password: string) {
    if (password !== this.expected) throw new Error(`${name} is unknown`);
    this.state = State.In;
  }

  search(text: string) {}
}
