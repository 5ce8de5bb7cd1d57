import mock from "mock-fs";
import { afterAll, beforeAll, test } from "vitest";

beforeAll(() => mock({ "/a.txt": "1" }));
afterAll(() => mock.restore());

test("first under a mocked disk", () => {});
test("second under a mocked disk", () => {});
