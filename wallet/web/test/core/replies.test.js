import assert from "node:assert/strict";
import { test } from "node:test";
import { boundsOf } from "../../src/core/credentials/bounds.js";
import { readIssuerNames } from "../../src/core/credentials/issuers.js";
import { openParcel, sealParcel } from "../../src/core/parcel.js";
import { readDevice, readOpened, textOf } from "../../src/core/replies.js";
import { base64url, randomBytes } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";
import { fc } from "../support/properties.js";
import { mangled, orFailing, spoiled } from "./inputs.js";

const REALM = "https://id.example/realms/idc";

const OPENED = {
  handle: "handle",
  kind: "showing",
  expiresIn: 118,
  realmName: "Verifier",
  text: "Prove it.",
  service: { clientId: "shop", name: "Shop", host: "shop.example" },
  issuers: [{ url: REALM, name: "Consolidator" }],
};

const DEVICE = {
  id: "id",
  name: "Phone",
  created: "2026-01-02T03:04:05Z",
  lastUsed: "2026-01-02T03:04:05.123456Z",
  protection: "tee",
  blocked: false,
  current: true,
};

test("a spoiled request is refused, or gives nothing but text to show", () => {
  const read = (reply) => {
    const opened = readOpened(new Json(reply, "reply"));
    const { host = "", ...service } = opened.service ?? {};
    const issuers = [...readIssuerNames(opened.members)].flat();
    return [opened.realmName, textOf(opened), host, ...Object.values(service), ...issuers];
  };
  assert.equal(read(OPENED).length, 7);
  fc.assert(
    fc.property(spoiled(OPENED), (reply) =>
      (orFailing(["FormatError"], () => read(reply)) ?? []).every((one) => typeof one === "string"),
    ),
    { numRuns: 500 },
  );
});

test("a spoiled device is refused, or has real times and a known protection", () => {
  assert.deepEqual(readDevice(new Json(DEVICE, "device")), DEVICE);
  fc.assert(
    fc.property(spoiled(DEVICE), (reply) => {
      const device = orFailing(["FormatError"], () => readDevice(new Json(reply, "device")));
      if (device) {
        assert.ok([device.created, device.lastUsed ?? device.created].every(Date.parse));
        assert.match(device.protection, /^(software|tee)$/);
      }
    }),
  );
});

test("a parcel opens only unaltered, under its key and for its realm", async () => {
  const key = randomBytes(32);
  const content = { secret: base64url(randomBytes(32)), foreign: true };
  const parcel = await sealParcel(content, key, REALM);

  assert.deepEqual(await openParcel(parcel, key, REALM), content);
  assert.equal(await openParcel(parcel, randomBytes(32), REALM), undefined);
  assert.equal(await openParcel(parcel, key, `${REALM}2`), undefined);
  await fc.assert(
    fc.asyncProperty(
      mangled(parcel),
      async (text) => text === parcel || !(await openParcel(text, key, REALM)),
    ),
  );
});

test("an age is counted as the verifier counts it", () => {
  const type = { attributes: [{ name: "birthdate", kind: "date" }] };
  for (const [today, latest, earliest] of [
    ["2028-02-29", "2010-02-28", "2002-03-01"],
    ["2027-03-01", "2009-03-01", "2001-03-02"],
  ]) {
    const bounds = [
      { attribute: "birthdate", relation: "AT_MOST", value: latest },
      { attribute: "birthdate", relation: "AT_LEAST", value: earliest },
      { attribute: "birthdate", relation: "AT_MOST", value: "2100-01-01" },
    ];
    assert.deepEqual(
      boundsOf({ bounds, type }, new Date(today)).map(({ age }) => age),
      [{ relation: "atLeast", years: 18 }, { relation: "atMost", years: 25 }, undefined],
    );
  }
});
