package dev.trefoil.pipeline.output;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.FilePath;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.Sink;
import dev.trefoil.connectors.api.SystemFailure;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.StagingMarks;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.Graph;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.graph.Vertex;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finishes the {@link Commit}s that dead runs have left, before a run reads anything. */
public final class CommitRecovery {
  /** How long it waits for a live run's commit, or another run's recovery, of the same things. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private static final Duration PAUSE = Duration.ofMillis(50);

  private final Graph graph;
  private final Workspace workspace;
  private final Console console;

  public CommitRecovery(Graph graph, Workspace workspace, Console console) {
    this.graph = graph;
    this.workspace = workspace;
    this.console = console;
  }

  /**
   * Says whether it has finished any.
   *
   * @throws RunFailure if one cannot be finished, since this run would then repeat its records
   */
  public boolean finishAll() {
    boolean any = false;
    for (String path : notes()) {
      try {
        any |= finish(path);
      } catch (IOException e) {
        throw new RunFailure(
            "cannot finish the commit of an earlier run: "
                + IoFailures.reason(e)
                + "; to give it up, and leave its outputs as they are, delete "
                + path);
      }
    }
    return any;
  }

  private Stream<Sink<?>> sinks() {
    return graph.vertices().stream()
        .map(Vertex::operation)
        .filter(Operation.Write.class::isInstance)
        .map(write -> ((Operation.Write) write).sink());
  }

  private Set<String> notes() {
    Set<String> places = new LinkedHashSet<>();
    sinks().forEach(sink -> places.add(Commit.parentOf(sink.stagingFolder(workspace))));
    if (!workspace.pipeline().isEmpty()) {
      places.add(Commit.parentOf(workspace.pipeline()));
    }
    places.add(Commit.parentOf(workspace.scratch()));
    Set<String> notes = new LinkedHashSet<>();
    for (String place : places) {
      for (String folder : stagingFoldersIn(place)) {
        try {
          StagingMarks.note(folder).ifPresent(notes::add);
        } catch (IOException e) {
          requireNoOutage(folder, e);
        }
      }
    }
    return notes;
  }

  private static List<String> stagingFoldersIn(String place) {
    try {
      return FileSystem.of(place).list(place, Workspace.PREFIX).stream()
          .map(name -> place + "/" + name)
          .toList();
    } catch (IOException e) {
      requireNoOutage(place, e);
      return List.of();
    }
  }

  /** What is merely forbidden is another user's, and a bad path is for its sink to report. */
  private static void requireNoOutage(String place, IOException failure) {
    if (SystemFailure.isBehind(failure)) {
      throw new RunFailure(
          "cannot look for unfinished commits in " + place + ": " + IoFailures.reason(failure));
    }
  }

  private boolean finish(String path) throws IOException {
    String home = Commit.parentOf(path);
    for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
      Optional<Closeable> claim;
      try {
        if (CommitNote.read(path).filter(this::concernsThisRun).isEmpty()) {
          return false;
        }
        claim = FileSystem.of(home).takeOver(home);
      } catch (AccessDeniedException anotherUsers) {
        console.printError("warning: another user's run has an unfinished commit: " + path);
        return false;
      } catch (NoSuchFileException justEnded) {
        return false;
      }
      if (claim.isPresent()) {
        Closeable held = claim.get();
        try (held) {
          return redo(path);
        }
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    throw new IOException("a live process has been at it for ten minutes");
  }

  /** Its pipeline is this one, or it would later undo this one's work. */
  private boolean concernsThisRun(CommitNote note) {
    if (!note.pipeline().isEmpty() && note.pipeline().equals(workspace.pipeline())) {
      return true;
    }
    Set<String> files = new HashSet<>();
    sinks()
        .forEach(
            sink ->
                sink.targets()
                    .forEach(target -> files.add(new FilePath("", target).archive().written())));
    Committers committers = new Committers(graph);
    return note.actions().stream()
        .anyMatch(
            action ->
                committers.isOwn(action) || files.contains(FilePath.canonical(action.target())));
  }

  private boolean redo(String path) throws IOException {
    // Its owner may have ended it just before letting go of the folder.
    CommitNote note = CommitNote.read(path).orElse(null);
    if (note == null) {
      return false;
    }
    Committers committers = new Committers(graph);
    for (CommitAction action : note.actions()) {
      committers.commit(action);
    }
    Commit.removeNote(path);
    console.printError(
        "finished the commit of an earlier run that was cut short: "
            + note.actions().stream()
                .map(CommitAction::target)
                .distinct()
                .collect(Collectors.joining(", ")));
    Commit.tidy(note, committers);
    note.folders().stream()
        .filter(folder -> !folder.equals(Commit.parentOf(path)))
        .forEach(CommitRecovery::clear);
    return true;
  }

  private static void clear(String folder) {
    try {
      Optional<Closeable> claim = FileSystem.of(folder).takeOver(folder);
      if (claim.isPresent()) {
        claim.get().close();
      }
    } catch (IOException e) {
      // It is gone, or is left for the next run that stages files beside it.
    }
  }
}
