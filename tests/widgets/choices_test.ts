// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// Finding a choice by typing, and choices that depend on other answers.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ask } from "../../src/dialog.ts";
import { Form } from "../../src/form.ts";
import { feed, find, mouse, screenOf, shows } from "../support/screen.ts";

function open(fields, lines = 12) {
  const t = screenOf(lines, 40);
  return { t, form: new Form(t.win, { fields }), [Symbol.dispose]: () => t.close() };
}

const SHORT = ["Asia/Tokyo", "Europe/Amsterdam", "Europe/Berlin", "Atlantic/Bermuda"];
const LONG = [...SHORT, ...Array.from({ length: 30 }, (_, i) => `Etc/GMT+${i}`)];
const zone = (choices) => [{ name: "zone", type: "choice", choices }, { name: "b" }];

for (const [name, choices, lines] of [["long", LONG], ["short", SHORT], ["cramped", LONG, 1]]) {
  describe(`a ${name} choice`, () => {
    it("takes the label that contains what is typed or pasted", () => {
      using f = open(zone(choices), lines);
      assertEquals(feed(f.form, ..."berlin", "Enter").value.zone, "Europe/Berlin");
      f.form.handle({ type: "paste", text: "bermuda\n" });
      assertEquals(feed(f.form, "Enter").value.zone, "Atlantic/Bermuda");
    });

    it("has nothing chosen while nothing matches, even once it has been left", () => {
      for (const typed of ["paris", "europe/paris"]) {
        using f = open(zone(choices), lines);
        feed(f.form, ...typed);
        assert(f.t.show().join().includes("No match"));
        assertEquals([feed(f.form, "Enter").status, f.form.values.zone], ["handled", null]);
        assertEquals(feed(f.form, "Tab", "Enter").status, "handled");
        assertEquals(f.t.show().filter((line) => line === "zone needs a choice").length, 1);
      }
    });

    it("goes back to what it had on Escape, which then cancels", () => {
      using f = open(zone(choices), lines);
      assertEquals(feed(f.form, "ArrowRight", ..."bermuda", "Escape").status, "handled");
      assertEquals([f.form.values.zone, feed(f.form, "Escape").status], [SHORT[1], "canceled"]);
    });
  });
}

it("a long choice lists its matches, for the arrows and the mouse", () => {
  using f = open(zone(LONG));
  feed(f.form, ..."berx", "Backspace");
  assertEquals(f.t.show().slice(0, 4), [
    "zone  ber",
    "      Europe/Berlin",
    "      Atlantic/Bermuda",
    "b",
  ]);
  feed(f.form, "ArrowDown", "ArrowDown", "Tab");
  assertEquals(f.t.show().slice(0, 2), ["zone  < Atlantic/Bermuda >", "b"]);
  feed(f.form, "Shift-Tab", ..."gmt");
  f.t.show();
  f.form.handle(mouse("press", find(f.t, "GMT+3")));
  assertEquals(f.t.show().slice(0, 2), ["zone  < Etc/GMT+3 >", "b"]);
});

it("a short choice ignores a letter that no label has", () => {
  using f = open(zone(SHORT));
  assertEquals([feed(f.form, "q").status, f.form.values.zone], ["ignored", SHORT[0]]);
});

describe("choices that are a function", () => {
  const CITIES = { de: ["Berlin", "Bonn", "Any"], fr: ["Paris", "Any"], aq: [] };
  const country = { name: "country", type: "choice", choices: Object.keys(CITIES) };
  const choices = ({ country }) => CITIES[country];

  it("keep what is still offered, and drop the rest", () => {
    using f = open([
      country,
      { name: "kept", type: "choice", choices, default: "Any" },
      { name: "free", type: "choice", choices, default: "Bonn" },
      { name: "must", type: "choice", choices, default: "Bonn", required: true },
      { name: "list", type: "checklist", choices, default: ["Bonn", "Any"] },
      { name: "next", type: "choice", choices: ({ free }) => [`in ${free}`] },
    ]);
    const after = (...keys) => (feed(f.form, ...keys), Object.values(f.form.values));
    assertEquals(after(), ["de", "Any", "Bonn", "Bonn", ["Bonn", "Any"], "in Bonn"]);
    assertEquals(after(" "), ["fr", "Any", "Paris", null, ["Any"], "in Paris"]);
    assertEquals(after(" ", "Tab", " ", "x", "Tab", "Tab", "Tab", " "), [
      "aq",
      null,
      null,
      null,
      [],
      "in null",
    ]);
    assertThrows(() => f.form.setValue("free", "Bonn"), RangeError, "not a choice");
  });

  it("can be filtered, and can make their values anew each time", () => {
    const choices = () => LONG.map((label) => ({ label, value: { label } }));
    using f = open(zone(choices));
    assertEquals(feed(f.form, ..."berlin", "Tab", "x", "Enter").value.zone, {
      label: "Europe/Berlin",
    });
  });

  it("follow a value, and not its label or its place", () => {
    const kims = [1, 2].map((id) => ({ label: "Kim", value: { id } }));
    const choices = ({ flip }) => flip ? kims.toReversed() : kims;
    using f = open([{ name: "flip", type: "checkbox" }, { name: "who", type: "choice", choices }]);
    assertEquals(feed(f.form, " ", "Enter").value.who, { id: 1 });
  });

  it("take a default of null for a choice, if they offer that", () => {
    const choices = () => ["some", { label: "none", value: null }];
    using f = open([{ name: "a", type: "choice", choices, default: null }]);
    assertEquals(feed(f.form, "Enter").value, { a: null });
  });

  it("let no other value pass for a default that is not offered", () => {
    using f = open([country, { name: "city", type: "choice", choices, default: "Rome" }]);
    assertEquals([feed(f.form, "Enter").status, f.t.show()[2]], ["handled", "city needs a choice"]);
  });

  it("are not asked while their field is hidden, which keeps its default", () => {
    const when = ({ country }) => country === "fr";
    const choices = (values) => (assert(when(values)), CITIES.fr);
    using f = open([country, { name: "city", type: "choice", choices, when, default: "Any" }]);
    assertEquals(feed(f.form, " ", "Enter").value, { country: "fr", city: "Any" });
  });

  it("show an earlier page again if they have changed its answer", async () => {
    using t = screenOf(24, 80);
    const answer = ask("", [{ name: "city", type: "choice", choices }, { ...country, page: "" }]);
    t.type("\r \r");
    await t.idle();
    assert(shows(t, "< Paris >"));
    t.type("\r\r");
    assertEquals(await answer, { city: "Paris", country: "fr" });
  });

  it("must give an array, at once", () => {
    using t = screenOf(5, 40);
    for (const choices of [() => undefined, () => Promise.reject(new Error()), () => [1]]) {
      assertThrows(() => new Form(t.win, { fields: zone(choices) }), TypeError, "choices()");
    }
  });
});
