package dev.trefoil.connectors.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.FinishTask;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SinkWriter;
import dev.trefoil.connectors.api.StagingArea;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.source.SourceFile;
import dev.trefoil.lang.source.Span;
import dev.trefoil.lang.types.Field;
import dev.trefoil.lang.types.Primitive;
import dev.trefoil.lang.types.RecordType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every {@link Sink} must do. A connector's test extends it, and says how to read back. */
public abstract class SinkContract {
  /** The records of every test. */
  protected static final RecordType FIELDS =
      new RecordType("Row", List.of(Field.of("text", Primitive.STRING)));

  protected static final Span SPAN = new Span(new SourceFile("pipeline.yaml", "sink"), 0, 4);

  @TempDir protected Path folder;

  private final List<Closeable> held = new ArrayList<>();

  /** A sink for {@link #FIELDS}. Within one test it always writes to one place, at first empty. */
  protected abstract Sink<?> sink() throws Exception;

  /** The texts that a reader of that place sees now, in order. */
  protected abstract List<String> visible() throws Exception;

  /** A record that the sink cannot hold. */
  protected abstract CtlRecord badRecord();

  protected static CtlRecord record(@Nullable String text) {
    CtlRecord record = new CtlRecord(FIELDS);
    record.set(0, text);
    return record;
  }

  @AfterEach
  void endRun() throws IOException {
    for (Closeable claim : held) {
      claim.close();
    }
    held.clear();
  }

  @Test
  void nothingIsVisibleBeforeTheCommitAndThenAllInTheOrderOfTheReceipts() throws Exception {
    SinkRun<?> run = start();
    Serializable later = run.attempt("c", "d");
    Serializable empty = run.attempt();
    Serializable earlier = run.attempt("a", "b");
    List<CommitAction> actions = run.finish(earlier, empty, later);
    assertThat(visible()).isEmpty();

    run.send(earlier, empty, later);
    run.commit(actions);
    assertThat(visible()).containsExactly("a", "b", "c", "d");
  }

  @Test
  void onlyAcceptedAttemptsCount() throws Exception {
    SinkRun<?> run = start();
    try (SinkWriter<?> lost = run.sink.open(run.workspace)) {
      lost.write(record("lost half-way"));
    }
    run.attempt("finished, but not accepted");
    Serializable accepted = run.attempt("a");
    run.attempt("finished too late");
    run.finish(accepted);

    run.succeed(accepted);
    assertThat(visible()).containsExactly("a");
  }

  @Test
  void aRepeatedCommitChangesNothing() throws Exception {
    SinkRun<?> run = start();
    Serializable receipt = run.attempt("a", "b");
    List<CommitAction> actions = run.finish(receipt);
    run.send(receipt);
    run.commit(actions);
    run.commit(actions);
    assertThat(visible()).containsExactly("a", "b");
  }

  @Test
  void anAbortLeavesNothing() throws Exception {
    SinkRun<?> run = start();
    run.finish(run.attempt("a"));
    run.sink.abort(run.workspace);
    endRun();

    assertThat(visible()).isEmpty();
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files).noneMatch(file -> file.toString().contains(Workspace.PREFIX));
    }
  }

  @Test
  void aBadRecordLeavesNoTraceAndIsRefusedInADryRunToo() throws Exception {
    SinkRun<?> run = start();
    Serializable receipt;
    try (SinkWriter<?> writer = run.sink.open(run.workspace)) {
      writer.write(record("a"));
      assertThatThrownBy(() -> writer.write(badRecord())).isInstanceOf(CtlError.class);
      writer.write(record("b"));
      receipt = writer.finish();
    }
    run.succeed(receipt);
    assertThat(visible()).containsExactly("a", "b");
    assertThatThrownBy(() -> run.sink.dryRunEncoder().write(badRecord()))
        .isInstanceOf(CtlError.class);
  }

  @Test
  void aRunWithoutRecordsSucceeds() throws Exception {
    start().succeed();
    assertThat(visible()).isEmpty();
  }

  private SinkRun<?> start() throws Exception {
    SinkRun<?> run = new SinkRun<>(sink());
    run.sink.check(run);
    run.folder(run.sink.stagingFolder(run.workspace));
    return run;
  }

  /** A copy, as another process would receive it. */
  private static <T> T travelled(Class<T> type, Serializable value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Uses a sink as an engine does, with each step on a copy. */
  private final class SinkRun<R extends Serializable> implements StagingArea {
    final Sink<R> sink;
    final Workspace workspace = Workspace.create(folder.toString());

    SinkRun(Sink<R> sink) {
      this.sink = sink;
    }

    @Override
    public Workspace workspace() {
      return workspace;
    }

    @Override
    public String folder(String staging) throws IOException {
      held.add(FileSystem.of(staging).claim(staging));
      return staging;
    }

    Serializable attempt(String... texts) throws IOException {
      Sink<?> copy = travelled(Sink.class, sink);
      try (SinkWriter<?> writer = copy.open(workspace)) {
        for (String text : texts) {
          writer.write(record(text));
        }
        return travelled(Serializable.class, writer.finish());
      }
    }

    private List<R> typed(Serializable... receipts) {
      return Stream.of(receipts).map(sink.receiptType()::cast).toList();
    }

    List<CommitAction> finish(Serializable... receipts) throws IOException {
      List<CommitAction> actions = new ArrayList<>();
      for (FinishTask task : sink.finish(typed(receipts), workspace)) {
        actions.addAll(travelled(FinishTask.class, task).run());
      }
      return actions;
    }

    void send(Serializable... receipts) throws IOException {
      sink.send(typed(receipts));
    }

    void commit(List<CommitAction> actions) throws IOException {
      for (CommitAction action : actions) {
        if (action.kind().equals(CommitAction.PUBLISH)) {
          FileSystem.of(action.target()).publish(action.files().get(0), action.target());
        } else {
          Sink<?> copy = travelled(Sink.class, sink);
          assertThat(copy.handles(action)).isTrue();
          copy.commit(action);
        }
      }
    }

    void succeed(Serializable... receipts) throws IOException {
      List<CommitAction> actions = finish(receipts);
      send(receipts);
      commit(actions);
    }
  }
}
