// A link holds its file after the #, which a browser sends to no server: #htop=debian-12&file=DATA.
// DATA is the bytes in zlib's format, whose checksum shows a link that was cut short, and then in base64url.
import { fromBuffer, latin1Bytes, toBuffer, type ByteString } from "../../server/text/bytes";
import { MAX_FILE_BYTES } from "../../server/text/source";

export interface Shared {
  bytes: ByteString;
  htop: string;
}

/** A slice can unpack to a thousand times its size, and is unpacked whole. */
const SLICE_LENGTH = 1024;

export async function fragmentFor({ bytes, htop }: Shared): Promise<string> {
  const stream = new Blob([toBuffer(bytes)]).stream().pipeThrough(new CompressionStream("deflate"));
  const packed = fromBuffer(new Uint8Array(await new Response(stream).arrayBuffer()));
  const file = btoa(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams(htop ? { htop, file } : { file })}`;
}

/** Undefined as soon as the result passes the size limit. */
async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<ByteString | undefined> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= packed.length) return controller.close();
      controller.enqueue(packed.subarray(offset, offset + SLICE_LENGTH));
      offset += SLICE_LENGTH;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate")).getReader();
  let unpacked = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    unpacked += fromBuffer(read.value);
    if (unpacked.length > MAX_FILE_BYTES) return undefined;
  }
  return latin1Bytes(unpacked);
}

export async function sharedIn(fragment: string): Promise<Shared | "broken" | "too large"> {
  const fields = new URLSearchParams(fragment.slice(1));
  try {
    const packed = atob((fields.get("file") ?? "").replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = await unpack(toBuffer(latin1Bytes(packed)));
    return bytes === undefined ? "too large" : { bytes, htop: fields.get("htop") ?? "" };
  } catch {
    return "broken";
  }
}
