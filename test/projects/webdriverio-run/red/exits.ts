describe("A worker", () => {
  it("dies", () => process.exit(3));
});
