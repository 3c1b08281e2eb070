package dev.trefoil.cli.lsp;

import dev.trefoil.cli.SourceOptions;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor that talks to the server in JSON-RPC, over pipes. In its texts, § is the cursor. */
final class EditorStub implements LanguageClient {
  final LanguageServer server;
  final ServerCapabilities capabilities;
  final Future<Integer> exitCode;
  final List<String> log = Collections.synchronizedList(new ArrayList<>());

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Pipe requests = Pipe.open();
  private final Pipe answers = Pipe.open();
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Map<String, Integer> versions = new HashMap<>();

  EditorStub() throws Exception {
    exitCode =
        threads.submit(
            () ->
                LspServer.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(answers.sink()),
                    new SourceOptions()));
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(answers.source()),
            Channels.newOutputStream(requests.sink()),
            threads,
            messages -> messages);
    launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams start = new InitializeParams();
    start.setCapabilities(new ClientCapabilities());
    capabilities = server.initialize(start).get().getCapabilities();
  }

  /** Opens or changes a file, without saving it, and gives the cursor's position. */
  Position type(Path file, String text) {
    String uri = file.toUri().toString();
    int version = versions.merge(uri, 1, Integer::sum);
    String plain = text.replace("§", "");
    if (version == 1) {
      server
          .getTextDocumentService()
          .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "any", version, plain)));
    } else {
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(uri, version),
                  List.of(new TextDocumentContentChangeEvent(plain))));
    }
    String before = text.substring(0, Math.max(0, text.indexOf('§')));
    return new Position(
        (int) before.chars().filter(c -> c == '\n').count(),
        before.length() - before.lastIndexOf('\n') - 1);
  }

  /** The next diagnostics of a file's latest version, each as {@code line:from-to message}. */
  List<String> diagnostics(Path file) throws InterruptedException {
    String uri = file.toUri().toString();
    PublishDiagnosticsParams next = published.take();
    while (!next.getUri().equals(uri)
        || (next.getVersion() != null && !next.getVersion().equals(versions.get(uri)))) {
      next = published.take();
    }
    return next.getDiagnostics().stream().map(EditorStub::show).toList();
  }

  private static String show(Diagnostic found) {
    Position start = found.getRange().getStart();
    return start.getLine()
        + ":"
        + start.getCharacter()
        + "-"
        + found.getRange().getEnd().getCharacter()
        + " "
        + found.getMessage();
  }

  List<CompletionItem> items(Path file, String text) throws Exception {
    Position cursor = type(file, text);
    return server
        .getTextDocumentService()
        .completion(
            new CompletionParams(new TextDocumentIdentifier(file.toUri().toString()), cursor))
        .get()
        .getLeft();
  }

  List<String> complete(Path file, String text) throws Exception {
    return items(file, text).stream().map(CompletionItem::getLabel).toList();
  }

  String hover(Path file, String text) throws Exception {
    Position cursor = type(file, text);
    Hover hover =
        server
            .getTextDocumentService()
            .hover(new HoverParams(new TextDocumentIdentifier(file.toUri().toString()), cursor))
            .get();
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  void hangUp() throws Exception {
    requests.sink().close();
    exitCode.get();
    answers.sink().close();
    threads.shutdown();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void logMessage(MessageParams message) {
    log.add(message.getMessage());
  }

  @Override
  public void showMessage(MessageParams message) {
    logMessage(message);
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void telemetryEvent(Object event) {
    log.add(event.toString());
  }
}
