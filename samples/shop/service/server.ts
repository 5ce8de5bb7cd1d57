// The system under test: a small web shop that keeps its data in memory.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

export interface Product {
  name: string;
  price: number;
}

export interface Card {
  number: string;
  expires: string;
}

export interface Cart {
  items: (Product & { quantity: number })[];
  total: number;
}

export interface Shop {
  url: string;
  stop(): Promise<void>;
}

const PASSWORDS = new Map([["alice", "correct horse"]]);
const DISCOUNTS = new Map([
  ["SPRING10", 0.1],
  ["HALF", 0.5],
]);
const PRODUCTS: Product[] = [
  { name: "Green tea", price: 8 },
  { name: "Black tea", price: 6 },
  { name: "Teapot", price: 24 },
  { name: "Mug", price: 10 },
];

type Reply = [status: number, body: unknown];

class Store {
  private readonly sessions = new Map<string, { items: Cart["items"]; discount: number }>();
  private orders = 0;
  private isIndexReady = false;

  async answer(request: IncomingMessage): Promise<Reply> {
    const { pathname, searchParams } = new URL(request.url!, "http://shop");
    const route = `${request.method} ${pathname}`;
    const body = (request.method === "POST" ? await json(request) : {}) as Record<string, never>;
    if (route === "POST /session") return this.logIn(body.user, body.password);
    if (route === "GET /products") return this.search(searchParams.get("query") ?? "");

    const token = request.headers.authorization?.replace("Bearer ", "") ?? "";
    const session = this.sessions.get(token);
    if (!session) return [401, { error: "Log in first" }];
    const cart = (): Cart => {
      const sum = session.items.reduce((total, { price, quantity }) => total + price * quantity, 0);
      return { items: session.items, total: sum * (1 - session.discount) };
    };
    switch (route) {
      case "DELETE /session":
        return [200, this.sessions.delete(token)];
      case "GET /cart":
        return [200, cart()];
      case "POST /cart/items": {
        const product = PRODUCTS.find(({ name }) => name === body.product);
        if (!product) return [404, { error: "No such product" }];
        session.items.push({ ...product, quantity: body.quantity });
        return [201, cart()];
      }
      case "POST /cart/coupon":
        session.discount = DISCOUNTS.get(body.code) ?? 0;
        return [200, cart()];
      case "POST /orders": {
        const { total } = cart();
        session.items = [];
        return [201, { order: ++this.orders, paid: total }];
      }
      default:
        return [404, { error: "No such route" }];
    }
  }

  private logIn(user: string, password: string): Reply {
    if (!password || PASSWORDS.get(user) !== password) return [401, { error: "Wrong user or password" }];
    const token = randomUUID();
    this.sessions.set(token, { items: [], discount: 0 });
    return [201, { token }];
  }

  /** The first search builds the index, and is turned away. */
  private search(query: string): Reply {
    if (this.isIndexReady) return [200, PRODUCTS.filter(({ name }) => name.endsWith(query))];
    this.isIndexReady = true;
    return [503, { error: "The search index is being built" }];
  }
}

/** Starts the shop on a free port of this machine. */
export const startShop = async (): Promise<Shop> => {
  const store = new Store();
  const server = createServer(async (request, response) => {
    const [status, body] = await store.answer(request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: async () => void (await once(server.close(), "close")),
  };
};
