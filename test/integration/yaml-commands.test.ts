import { expect, test } from "vitest";
import { describeSample, openSample, outline, runSample } from "../harness/index.js";

describeSample("yaml-commands", (run) => {
  const logOf = (name) => run.text(run.result(name).steps[0].attachments[0]);

  test("each entry of the file is a test, with its own history", () => {
    expect(run.statuses, run.output).toEqual([
      "finds the settings: failed",
      "prints a sum: passed",
      "refuses an unknown option: passed",
      "runs a tool that is not installed: broken",
    ]);
    expect(new Set(run.results.map(({ historyId }) => historyId)).size).toBe(4);
  });

  test("the command's log is attached to its step, however it ends", () => {
    expect(logOf("prints a sum")).toBe("$ node --print 6 * 7\n42\n");
    expect(logOf("finds the settings")).toMatch(/\nLooking\nNo settings\n$/);
    expect(logOf("runs a tool that is not installed")).toBe("$ ./bin/migrate\n");
    expect(outline(run.result("runs a tool that is not installed"))).toBe("Run ./bin/migrate:broken");
  });
});

test("a row keeps its history when it moves and its command changes", async () => {
  const project = openSample("yaml-commands");
  project.write(
    "commands.yaml",
    "- { name: new, command: [node, --version] }\n- { name: prints a sum, command: [node, --print, 1 + 1], prints: 2 }",
  );
  const [before, after] = [await runSample("yaml-commands"), await project.run()];
  expect(after.statuses, after.output).toEqual(["new: passed", "prints a sum: passed"]);
  expect(after.result("prints a sum").historyId).toBe(before.result("prints a sum").historyId);
});
