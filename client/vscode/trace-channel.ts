import { LogLevel, workspace, type Event, type LogOutputChannel } from "vscode";
import { LANGUAGE } from "./language";

/** The language client traces only at a channel's log level Trace. This makes the `trace.server` setting enough. */
export function followingTraceSetting(channel: LogOutputChannel): LogOutputChannel {
  const level = (): LogLevel =>
    workspace.getConfiguration(LANGUAGE).get("trace.server") === "off" ? LogLevel.Info : LogLevel.Trace;
  const onDidChangeLogLevel: Event<LogLevel> = (listener) =>
    workspace.onDidChangeConfiguration(() => listener(level()));
  return Object.create(channel, {
    logLevel: { get: level },
    onDidChangeLogLevel: { value: onDidChangeLogLevel },
    trace: { value: (message: string) => channel.info(message) },
  }) as LogOutputChannel;
}
