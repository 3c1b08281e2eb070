package dev.trefoil.cli.lsp;

import dev.trefoil.cli.ExitCode;
import dev.trefoil.cli.SourceOptions;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** One connection to an editor, from {@code initialize} to {@code exit}. */
final class LspServer implements LanguageServer, WorkspaceService {
  private final OpenDocuments documents;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean shutDown;

  private LspServer(SourceOptions sources) {
    this.documents = new OpenDocuments(new DocumentQueries(sources));
  }

  /** Gives the exit code that the protocol asks for: success only after {@code shutdown}. */
  static int serve(InputStream in, OutputStream out, SourceOptions sources)
      throws InterruptedException {
    LspServer server = new LspServer(sources);
    ExecutorService threads = Executors.newCachedThreadPool();
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, threads, messages -> messages);
    server.documents.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    try {
      // An editor that crashes closes the stream without sending exit.
      boolean over = false;
      while (!over) {
        over = server.ended.await(200, TimeUnit.MILLISECONDS) || listening.isDone();
      }
    } finally {
      server.documents.close();
      threads.shutdown();
    }
    return server.shutDown ? ExitCode.SUCCESS : ExitCode.FAILED;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(TextDocumentSyncKind.Full);
    capabilities.setCompletionProvider(new CompletionOptions(false, List.of(".", "$")));
    capabilities.setHoverProvider(true);
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities, new ServerInfo("trefoil")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.countDown();
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    documents.checkSoon();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The server has no settings.
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // It has no trace either, and the default would answer with a failure.
  }
}
