import assert from "node:assert/strict";
import { test } from "node:test";
import { techniqueName } from "./names";

test("techniques are written as players write them", () => {
  const names = ["finned X-wing", "XYZ-wing", "W-wing", "two-string kite", "ALS-XZ", "BUG", "dynamic forcing chain"];
  for (const name of names) assert.equal(techniqueName(name.toLowerCase().replaceAll(" ", "-")), name);
});
