// Serves the built page to this computer alone.
import { context, type BuildContext } from "esbuild";
import { SITE } from "./build";

const LOOPBACK = "127.0.0.1";

/** Without a `port`, it takes the first free one from 8000 on. */
export async function serve(folder: string, port?: number): Promise<{ url: string; server: BuildContext }> {
  const server = await context({});
  const listening = await server.serve({ servedir: folder, host: LOOPBACK, port });
  return { url: `http://${LOOPBACK}:${listening.port}/`, server };
}

if (require.main === module)
  void serve(SITE).then(({ url }) => console.log(`The page is at ${url}. Press Ctrl+C to stop.`));
