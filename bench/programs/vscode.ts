/** VS Code's Markdown service, checking the links of every file below a folder. */
import { readFileSync, statSync } from "node:fs";
import glob from "fast-glob";
import MarkdownIt from "markdown-it";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as markdown from "vscode-markdown-languageservice";
import { URI } from "vscode-uri";

async function check(root: string): Promise<void> {
  const documents = new Map(
    glob.sync("**/*.md", { cwd: root, absolute: true }).map((file) => {
      const uri = URI.file(file).toString();
      return [uri, TextDocument.create(uri, "markdown", 1, readFileSync(file, "utf8"))];
    }),
  );
  const never = () => ({ dispose() {} });
  const parser = new MarkdownIt({ html: true });
  const service = markdown.createLanguageService({
    workspace: {
      workspaceFolders: [URI.file(root)],
      onDidChangeMarkdownDocument: never,
      onDidCreateMarkdownDocument: never,
      onDidDeleteMarkdownDocument: never,
      getAllMarkdownDocuments: async () => documents.values(),
      hasMarkdownDocument: (uri) => documents.has(uri.toString()),
      openMarkdownDocument: async (uri) => documents.get(uri.toString()),
      async stat({ fsPath }) {
        const status = statSync(fsPath, { throwIfNoEntry: false });
        return status && { isDirectory: status.isDirectory() };
      },
      readDirectory: async () => [],
    },
    parser: {
      slugifier: markdown.githubSlugifier,
      tokenize: async (document) => parser.parse(document.getText(), {}) as markdown.Token[],
    },
    logger: { level: markdown.LogLevel.Off, log() {} },
  });
  const { warning } = markdown.DiagnosticLevel;
  const options = {
    validateReferences: warning,
    validateFragmentLinks: warning,
    validateFileLinks: warning,
    validateMarkdownFileLinkFragments: warning,
    validateUnusedLinkDefinitions: warning,
    validateDuplicateLinkDefinitions: warning,
    ignoreLinks: [],
  };
  const uncancelled = { isCancellationRequested: false, onCancellationRequested: never };
  for (const document of documents.values()) await service.computeDiagnostics(document, options, uncancelled);
}

void check(process.argv[2] ?? ".");
