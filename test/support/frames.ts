/** A handler for a stream's data that calls back with each LSP message. */
export function frameReader(onMessage) {
  let buffered = Buffer.alloc(0);
  return (chunk) => {
    buffered = Buffer.concat([buffered, chunk]);
    for (let headerEnd; (headerEnd = buffered.indexOf("\r\n\r\n")) >= 0;) {
      const end =
        headerEnd + 4 + Number(/Content-Length: (\d+)/.exec(buffered.toString("latin1", 0, headerEnd))[1]);
      if (buffered.length < end) return;
      const body = buffered.toString("utf8", headerEnd + 4, end);
      buffered = buffered.subarray(end);
      onMessage(JSON.parse(body));
    }
  };
}
