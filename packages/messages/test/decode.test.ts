import { savedForms } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { decodeMessage, MAX_REQUEST_BYTES, peekHeader } from "../src/index.js";
import { alertXml, datagram, decoded, encoded, header, samples } from "./samples.js";

const status = (fields: string) => datagram("DifxStatusMessage", `<difxStatus>${fields}</difxStatus>`);
const request = (type: string, fields: string) =>
  `<difxMessage>\n\t<header>\n\t\t<type>${type}</type>\n\t</header>\n\t<body>\n\t\t${fields}\n\t</body>\n</difxMessage>`;

describe("decoding", () => {
  it("reads an alert, and does not call it repaired", () => {
    expect(decodeMessage(alertXml("a &lt; b &amp;amp;"))).toStrictEqual({
      ok: true,
      message: { kind: "alert", header, input: "/c/ab12_3.input", text: "a < b &amp;", severity: 3 },
    });
  });

  it("keeps a state that DiFX's own list lacks, and weights that are not finite", () => {
    const xml = status(
      '<state>ABORTED</state><weight ant = "1" wt="  inf"/><weight ant="2" wt="-nan"/><weight ant="3"/>',
    );
    expect(decoded(xml)).toMatchObject({
      state: "ABORTED",
      weights: [
        { datastream: 1, weight: Number.POSITIVE_INFINITY },
        { datastream: 2, weight: Number.NaN },
      ],
    });
  });

  it("goes by the payload when the header has another type", () => {
    expect(
      decoded(encoded(samples.mark5Version).replace("Mark5VersionMessage", "Mark5StatusMessage")),
    ).toEqual(samples.mark5Version);
  });

  it("goes by the type when the payload's name does not fit its fields", () => {
    expect(decoded(encoded(samples.status).replaceAll("difxStatus>", "difxLoad>"))).toEqual(samples.status);
  });

  it("reads drive statistics under their old name", () => {
    const old = encoded(samples.driveStats)
      .replace("Mark5DriveStats", "Mark5Condition")
      .replaceAll("difxDriveStats", "difxCondition");
    expect(decoded(old)).toEqual(samples.driveStats);
  });

  it("trims padding, and names the number of a Mark6 slot's state", () => {
    const xml = datagram(
      "Mark6SlotStatusMessage",
      "<mark6SlotStatus><slot> 2</slot><msn>    none</msn><state>5</state></mark6SlotStatus>",
    );
    expect(decoded(xml)).toMatchObject({ slot: 2, msn: "none", state: "Play" });
    expect(decoded(xml.replace(">5<", ">99<"))).toMatchObject({ state: "99" });
  });

  it("keeps a payload that it does not know, even under a type that it does", () => {
    const body = "<newThing><state>x</state><toString>1</toString></newThing>";
    expect(decoded(datagram("Mark5StatusMessage", body))).toEqual({
      kind: "unknown",
      header,
      type: "Mark5StatusMessage",
      body,
    });
  });

  it("reads comments, CDATA and character references", () => {
    expect(decoded(alertXml("a<!-- & -->&#228;&#xE4;<![CDATA[<&amp;[[ 10]]]]>"))).toMatchObject({
      text: "aää<&amp;[[ 10]]",
    });
  });

  it("stops at a NUL", () => {
    expect(decodeMessage(Buffer.from(`${alertXml("a")}\0\xff<`, "latin1"))).toEqual(
      decodeMessage(alertXml("a")),
    );
  });

  it.each(
    savedForms(`${encoded(samples.start).replace(' encoding="UTF-8"', "").replaceAll("><", ">\n<")}\n`),
  )("reads a message saved with %s", (_, bytes) => {
    expect(decoded(bytes)).toEqual(samples.start);
  });
});

describe("requests", () => {
  it("needs no wrapper, escaping or header but the type, and does not trim", () => {
    expect(
      decodeMessage(
        request(
          "DifxFileOperation",
          "<operation>rm</operation><path>/a&b <c> </path><arg></arg><port>12x</port>",
        ),
      ),
    ).toStrictEqual({
      ok: true,
      message: {
        kind: "fileOperation",
        header: { from: "", to: [], mpiProcessId: -1, identifier: "" },
        operation: "rm",
        path: "/a&b <c> ",
        port: 12,
      },
      repaired: "unescaped text in <path>",
    });
  });

  it("finds fields at any depth, whatever the wrapper is called", () => {
    expect(decoded(request("DifxStop", "<difxStart><x><input>/a</input></x></difxStart>"))).toMatchObject({
      kind: "stop",
      input: "/a",
    });
  });

  it("splits lists of nodes at blanks, commas and brackets, with one thread by default", () => {
    const nodes =
      '<datastream nodes="[a, b] "/><datastream nodes="(c)"/><process nodes="d e "/><process threads="None" nodes="f"/>';
    expect(decoded(request("DifxStart", nodes))).toMatchObject({
      datastreams: ["a", "b", "c"],
      processes: [
        { nodes: ["d", "e"], threads: 1 },
        { nodes: ["f"], threads: 1 },
      ],
    });
  });

  it.each([
    ["1", true],
    ["yes", true],
    ["0", false],
    ["No", false],
    ["False", false],
    [" ", false],
  ])("takes force %j as %s", (text, force) => {
    expect(decoded(request("DifxStart", `<force>${text}</force>`))).toMatchObject({ force });
  });
});

describe("faults that DiFX makes", () => {
  const parameter = (fields: string) => datagram("DifxParameter", `<difxParameter>${fields}</difxParameter>`);

  it.each([
    [
      "& in a path",
      alertXml("a &amp; b", "/R&D/&lt;.input"),
      { input: "/R&D/&lt;.input", text: "a & b" },
      "<input>",
    ],
    [
      "& in a job's name",
      alertXml("a").replace(">ab12_3<", ">a&b<"),
      { header: { identifier: "a&b" } },
      "<identifier>",
    ],
    [
      "< in a value",
      parameter("<value>a<b <name> </c></value>"),
      { value: "a<b <name> </c>", name: "" },
      "<value>",
    ],
    ["& in an attribute", datagram("DifxStart", '<manager node="a&b"/>'), { manager: "a&b" }, "&"],
    ["& in an unknown payload", datagram("New", "<x>a&b</x>"), { body: "<x>a&amp;b</x>" }, "&"],
    [
      "the second index",
      parameter("<index1>6</index1><index2>-8</index1>"),
      { indices: [6, -8] },
      "<index2>",
    ],
    ["Latin-1", Buffer.from(alertXml("a", "/é"), "latin1"), { input: "/é" }, "UTF-8"],
    [
      "a character cut in two",
      Buffer.from(alertXml("a\xc3", "/\xc3\xa9"), "latin1"),
      { input: "/é", text: "aÃ" },
      "UTF-8",
    ],
    ["control bytes", alertXml("a[[ 10]]b[[  9]]"), { text: "a\nb\t" }, "byte escapes"],
    ["escaped UTF-8", alertXml("[[-61]][[-87]] [[-30]][[-126][[-84]]]"), { text: "é €]" }, "byte escapes"],
    ["escaped Latin-1", alertXml("[[-23]][[ -1]][[ -2]]"), { text: "éÿþ" }, "byte escapes"],
    [
      "plain text",
      "ab12_3 waiting",
      { kind: "processState", header: { identifier: "ab12_3" }, state: "waiting" },
      "plain text",
    ],
    ["plain text with a known state", "job7.000 ending now\n", { state: "ending now" }, "plain text"],
  ])("mends %s, and says so", (_, input, message, note) => {
    expect(decodeMessage(input)).toMatchObject({
      ok: true,
      message,
      repaired: expect.stringContaining(note),
    });
  });

  it("leaves brackets that DiFX would not have written", () => {
    const text = "[[10]] [[100]] [[ 65]] [[-129] [[1, 2]]";
    expect(decodeMessage(alertXml(text))).toStrictEqual({
      ok: true,
      message: expect.objectContaining({ text }),
    });
  });
});

describe("garbage", () => {
  it.each([
    ["", "is empty"],
    ["hello there", "is not XML"],
    ["\x1b[2J", '"\\x1b[2J" is not XML'],
    ["<html/>", "expected <difxMessage>"],
    ["<difxMessage><body/></difxMessage>", "no <header>"],
    ["<difxMessage><header/></difxMessage>", "no <body>"],
    [`${alertXml("a")}<difxMessage/>`, "follows the message"],
    [alertXml("a").replace("</difxAlert>", "</other>"), 'line 2: "</other>" closes "<difxAlert>"'],
    [alertXml("a").replace("</input>", "<input>/b</input>"), "closes"],
    [alertXml("a").replace("<severity>3</severity>", ""), "severity"],
    [alertXml("a").replace(">3<", ">-1<"), "severity"],
    [status("<message>a</message>"), "no state"],
    [`<!DOCTYPE a [<!ENTITY b "c">]>${alertXml("&b;")}`, "DOCTYPE"],
    [datagram("New", "<a>".repeat(20_000)), "nested"],
    [datagram("New", "<__proto__><x>1</x></__proto__>"), "__proto__"],
    [alertXml("x".repeat(MAX_REQUEST_BYTES)), "over 93712 bytes"],
  ])("is reported with its cause (%#)", (input, reason) => {
    expect(decodeMessage(input)).toEqual({ ok: false, reason: expect.stringContaining(reason) });
  });

  it("includes a message that is cut anywhere", () => {
    const xml = encoded(samples.status);
    for (let length = 0; length < xml.length; length++)
      expect(decodeMessage(xml.slice(0, length)).ok).toBe(false);
  });
});

describe("peeking", () => {
  it("gives the header's type and identifier, whatever the body holds", () => {
    expect(peekHeader(Buffer.from(datagram("New", "<type>x</type><&\xe9"), "latin1"))).toEqual({
      type: "New",
      identifier: "ab12_3",
    });
    expect(peekHeader(request("DifxStop", "<identifier>x</identifier>"))).toEqual({
      type: "DifxStop",
      identifier: "",
    });
  });

  it.each(["", "ab12_3 running", "<header></header><type>x</type>"])("finds nothing in %j", (text) => {
    expect(peekHeader(text)).toBeUndefined();
  });
});
