import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { allure, AllureStep } from "allure-attributes";
import { afterAll, test } from "vitest";

class Inbox {
  @AllureStep("Receive {text}")
  receive(text: string) {}
}

const server = createServer((peer) => peer.pipe(peer));
let socket: Socket;
let onReceived = () => {};

afterAll(() => {
  socket.destroy();
  server.close();
});

test("opens a socket", async () => {
  allure.secret("hush-token");
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  socket = connect((server.address() as AddressInfo).port, "127.0.0.1").on("data", (data) => {
    new Inbox().receive(String(data));
    onReceived();
  });
});

test("uses the socket", async () => {
  for (const text of ["ping hush-token", "pong"]) {
    await new Promise<void>((resolve) => {
      onReceived = resolve;
      socket.write(text);
    });
  }
});
