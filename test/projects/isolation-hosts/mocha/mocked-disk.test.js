const { tmpdir } = require("node:os");
const { allure } = require("allure-attributes");
const mock = require("mock-fs");

describe("Mocha", () => {
  before(() => process.chdir(tmpdir()));
  beforeEach(() => mock({}));
  afterEach(() => mock.restore());
  after(() => process.chdir(`${__dirname}/..`));

  it("makes the run's first step under a mocked disk", () => {
    allure.step(`Send ${process.env.TOKEN}`, () => allure.attachment("bytes", Buffer.from([0, 1])));
  });
});
