import { expect, test } from "vitest";
import { DEVICES } from "../../chip";
import { load } from "../support/machine";

test.each(DEVICES)("the $name starts with the ACLK that its description states", (device) => {
  const aclk = load("", { device })
    .clocks()
    .find(({ name }) => name === "ACLK");
  expect(aclk).toMatchObject({ hertz: device.aclkHertz, running: true });
});
