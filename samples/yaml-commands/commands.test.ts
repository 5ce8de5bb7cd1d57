import { spawnSync } from "node:child_process";
import { allure, AllureFeature, AllureName, AllureParameter, AllureStep } from "allure-attributes";
import { TestCaseSource, TestClass, Timeout } from "allure-attributes/vitest";
import { expect } from "vitest";
import { readRows } from "./rows.js";

class Shell {
  @AllureStep("Run {program}")
  run(program: string, args: string[]) {
    const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8", timeout: 30_000 });
    const log = (stdout ?? "") + (stderr ?? "");
    allure.attachment("Log", `$ ${[program, ...args].join(" ")}\n${log}`);
    if (error) throw error;
    return { status, log };
  }
}

@TestClass
@Timeout(60_000)
@AllureFeature("Command line")
class CommandTests {
  // The name alone identifies a row, so a row keeps its history when its command or its expectations change.
  @TestCaseSource(() => readRows(new URL("commands.yaml", import.meta.url)))
  @AllureName("{name}")
  @AllureParameter("command", { excluded: true })
  @AllureParameter("exitCode", { excluded: true })
  @AllureParameter("prints", { excluded: true })
  runs(name: string, command: string[], exitCode: number, prints: string) {
    const { status, log } = new Shell().run(command[0], command.slice(1));
    expect(status).toBe(exitCode);
    expect(log).toContain(prints);
  }
}
