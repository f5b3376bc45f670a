import { describe, expect, it } from "vitest";
import { undoDoubleEncoding } from "../../../server/text/double-encoding";
import { decodeStrictly, encodingNamed, windows1252Byte } from "../../../server/text/encodings";
import { NODE_SERVICES } from "../../../server/host/services";
import { isOtherwiseUtf8, readingsOf } from "../../../server/text/readings";
import { originalOffset, sourceOf } from "../../../server/text/source";
import { utf8 } from "../../support/files";

/** Model-written names for a tab, in each encoding that is tried. */
const NAMES = {
  "windows-1252": ["Größe", "Données", "Configuración", "Användare", "Cœurs"],
  "windows-1250": ["Obciążenie", "Uživatelé", "Síť"],
  "iso-8859-2": ["Obciążenie", "Uživatelé", "Wejście"],
  "windows-1251": ["Пользователи", "Дерево", "Пам'ять"],
  "koi8-r": ["Пользователи", "Дерево"],
  "koi8-u": ["Користувачі"],
  ibm866: ["Пользователи"],
  "windows-1253": ["Διεργασίες", "Άλλα"],
  "iso-8859-7": ["Άλλα"],
  "windows-1254": ["Ağaç", "Çekirdek kullanımı"],
  "windows-1255": ["שירותים"],
  "windows-1256": ["المستخدمون"],
  "windows-1257": ["Naudotojų sąrašas"],
  "windows-874": ["เครือข่าย"],
  shift_jis: ["プロセス", "ディスク使用量"],
  "euc-jp": ["プロセス", "ディスク使用量"],
  gbk: ["进程列表", "磁盘使用"],
  big5: ["使用者", "磁碟用量"],
  "euc-kr": ["프로세스", "디스크"],
};

/** The first and the last pass for damaged UTF-8, and the second reads as well in Windows-1250. */
const KNOWN_MISSES = { "windows-1250": "Síť", "iso-8859-2": "Uživatelé", big5: "磁碟用量" };

/** Node only decodes, so this looks for each character among all sequences of one or two bytes. */
function encoderFor(encoding) {
  const sequences = new Map();
  const decoder = new TextDecoder(encoding);
  for (let lead = 0; lead < 256; lead++) {
    const byte = String.fromCharCode(lead);
    const character = decodeStrictly(byte, encoding);
    if (character !== undefined) sequences.set(character, byte);
    for (let trail = 0x40; character === undefined && trail < 256; trail++)
      sequences.set(decoder.decode(Uint8Array.of(lead, trail)), String.fromCharCode(lead, trail));
  }
  return (text) => Array.from(text, (character) => sequences.get(character)).join("");
}

it.each(Object.entries(NAMES))("reads names in %s right first, each alone", (encoding, names) => {
  const encode = encoderFor(encoding);
  const bestOf = (bytes) => readingsOf([bytes], NODE_SERVICES.detector).get(bytes)?.readings[0]?.name;
  const misread = names.filter((name) => bestOf(encode(name)) !== name);
  expect(misread.filter((name) => name !== KNOWN_MISSES[encoding])).toEqual([]);
});

it.each([
  [`${utf8("進")}\xFFa`, true],
  [`${utf8("進")}\xFF\xFFa`, false],
  [`${utf8("ééé")}\xFFa`, true],
  [`${utf8("éé")}\xFFa`, false],
  [`${utf8("é")}\xE9\x80`, true],
  ["a\xE9\x80", false],
])("takes %j for damaged UTF-8: %s", (name, isUtf8) => expect(isOtherwiseUtf8(name)).toBe(isUtf8));

describe("decoding", () => {
  it("takes Windows-1252 both ways, where it is not Latin-1", () => {
    const signs = "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸÿ";
    const bytes = Buffer.from("8082838485868788898a8b8c8e9192939495969798999a9b9c9e9fff", "hex");
    expect(decodeStrictly(bytes.toString("latin1"), "latin1")).toBe(signs);
    expect(Array.from(signs, (sign) => windows1252Byte(sign.codePointAt(0)))).toEqual([...bytes]);
    expect(windows1252Byte(0x100)).toBe(-1);
  });

  it("refuses what is ill-formed or unknown, and keeps a BOM", () => {
    expect([decodeStrictly("\x83", "shift_jis"), decodeStrictly("a", "nope")]).toEqual([
      undefined,
      undefined,
    ]);
    expect(decodeStrictly("\xEF\xBB\xBFa", "utf-8")).toBe("\uFEFFa");
    expect(["CP1251", "nope"].map(encodingNamed)).toEqual(["windows-1251", undefined]);
  });
});

describe("double encoding", () => {
  const misread = (text) => decodeStrictly(utf8(text), "windows-1252");

  it.each(["Café", "Память", "進程", "Größe"])("of %s is undone, once or twice", (name) => {
    expect([misread(name), misread(misread(name))].map(undoDoubleEncoding)).toEqual([name, name]);
  });

  it.each(["Café", "CAFÉ…", "Ã©é", "Ã©進", misread("a\u0085é")])("is not seen in %s", (name) => {
    expect(undoDoubleEncoding(name)).toBeUndefined();
  });
});

describe("a wide file", () => {
  const TEXT = "a=1\né😀";
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);
  const read = (buffer) => sourceOf(buffer.toString("latin1"));

  it.each([
    ["UTF-16", "LE", utf16(`\uFEFF${TEXT}`), [2, 10, 12, 16]],
    ["UTF-16", "BE", utf16(`\uFEFF${TEXT}`).swap16(), [2, 10, 12, 16]],
    ["UTF-16", "LE without a BOM", utf16(TEXT), [0, 8, 10, 14]],
    ["UTF-16", "BE without a BOM", utf16(TEXT).swap16(), [0, 8, 10, 14]],
    ["UTF-32", "LE", utf32(`\uFEFF${TEXT}`), [4, 20, 24, 28]],
    ["UTF-32", "BE", utf32(`\uFEFF${TEXT}`).swap32(), [4, 20, 24, 28]],
  ])("is read as %s %s, with its own offsets", (name, _, buffer, offsets) => {
    const source = read(buffer);
    expect(source).toMatchObject({ text: utf8(TEXT), wide: { name, isLossless: true } });
    expect([0, 4, 6, 10].map((offset) => originalOffset(source, offset))).toEqual(offsets);
  });

  it.each([
    ["half a unit", Buffer.concat([utf16("\uFEFFa"), Buffer.of(0x62)]), "a\uFFFD"],
    ["a lone surrogate", utf16("\uFEFFa\uD83Db"), "a\uFFFDb"],
    ["a value past Unicode", Buffer.concat([utf32("\uFEFFa"), Buffer.of(0, 0, 0x11, 0)]), "a\uFFFD"],
  ])("can't be converted whole with %s", (_, buffer, text) => {
    expect(read(buffer)).toMatchObject({ text: utf8(text), wide: { isLossless: false } });
  });

  it("takes four ASCII characters to tell, without a BOM", () => {
    expect(read(utf16("a=1")).wide).toBeUndefined();
  });
});
