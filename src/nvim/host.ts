/**
 * Answers Lua. Questions and answers both travel as notifications, paired by an id, so that Neovim is never held by a
 * host that is slow or hung.
 */
import { BlogError, messageOf } from "../base/errors.ts";
import { apis } from "./api/index.ts";
import { Context, type Whereabouts } from "./context.ts";
import { type Channel, Editor } from "./editor.ts";
import { Workspace } from "./workspace.ts";

export interface Message {
  /** Absent if no answer is wanted. */
  id?: number;
  method: string;
  params: Whereabouts;
  /** The user lets links to private addresses be checked. */
  private?: boolean;
}

const methods = new Map(apis.flatMap((api) => Object.entries(api.methods)));

export function createHost(channel: Channel): (message: Message) => Promise<void> {
  const editor = new Editor(channel);
  const workspace = new Workspace(editor);
  return async ({ id, method, params, private: allowPrivate = false }) => {
    workspace.allowPrivate = allowPrivate;
    try {
      const run = methods.get(method);
      if (!run) throw new BlogError(`the host has no method "${method}"; run :BlogBuild`);
      const result = await run(new Context(workspace, params), params as never);
      if (id === undefined) return;
      workspace.reportStatus();
      editor.reply(id, { result });
    } catch (error) {
      if (error instanceof Error && !(error instanceof BlogError))
        editor.send("ui.log.record", `${method}: ${error.stack}`);
      if (id === undefined) editor.notify(messageOf(error), "error");
      else editor.reply(id, { error: messageOf(error) });
    }
  };
}
