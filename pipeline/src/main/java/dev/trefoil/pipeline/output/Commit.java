package dev.trefoil.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.CommitAction;
import dev.trefoil.connectors.api.CommitRefusedException;
import dev.trefoil.connectors.api.FileSystem;
import dev.trefoil.connectors.api.NotedSettlement;
import dev.trefoil.connectors.api.Workspace;
import dev.trefoil.connectors.support.SmallFiles;
import dev.trefoil.connectors.support.StagingMarks;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.runtime.Settlement;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.graph.Graph;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes what a run has staged visible, all of it or none:
 *
 * <ol>
 *   <li>Each staging folder gets a mark that names the note, and keeps the folder from being
 *       cleared.
 *   <li>The {@link CommitNote} is written and synced. From here on the commit will happen.
 *   <li>Its actions are done: the sinks', and then the sources'.
 *   <li>The note is removed, and then the marks.
 * </ol>
 *
 * <p>After a fault between the second step and the last, a retry or the next run ({@link
 * CommitRecovery}) does all the actions again, which changes nothing where one was done.
 */
public final class Commit implements Closeable {
  private final Workspace workspace;
  private final Committers committers;
  private final List<CommitAction> actions = new ArrayList<>();
  private final List<Settlement> unnoted = new ArrayList<>();
  private final List<Closeable> held = new ArrayList<>();
  private boolean severalSteps;
  private @Nullable Stored stored;

  private record Stored(String path, CommitNote note) {}

  public Commit(Workspace workspace, Graph graph) {
    this.workspace = workspace;
    this.committers = new Committers(graph);
  }

  /** Takes what the sinks' finish tasks have given, and what scripts and sources have left. */
  public void add(List<CommitAction> ofSinks, List<Settlement> settlements) {
    // A database may still refuse, which is harmless only while nothing else has been done.
    ofSinks.stream().sorted(Comparator.comparing(Commit::isPublish)).forEach(actions::add);
    severalSteps |= !ofSinks.stream().allMatch(Commit::isPublish);
    for (Settlement each :
        settlements.stream().sorted(Comparator.comparing(Settlement::kind)).toList()) {
      if (each instanceof NotedSettlement noted) {
        committers.add(noted);
        actions.add(noted.action());
      } else {
        unnoted.add(each);
      }
    }
    severalSteps |= actions.size() > 1;
  }

  private static boolean isPublish(CommitAction action) {
    return action.kind().equals(CommitAction.PUBLISH);
  }

  /** Takes up the note of an earlier attempt at this run's commit, and says if there is one. */
  public boolean resume() throws IOException {
    Optional<String> path = StagingMarks.note(workspace.scratch());
    Optional<CommitNote> note = path.isPresent() ? CommitNote.read(path.get()) : Optional.empty();
    stored = note.map(found -> new Stored(path.orElseThrow(), found)).orElse(null);
    return stored != null;
  }

  /**
   * Does the first three steps, or the third after {@link #resume}. A failure's message is for
   * users.
   *
   * @param mayBeRetried whether the engine may run it again, so that even one step needs a note
   * @param onLauncher whether the pipeline's folder is at hand
   */
  public void apply(boolean mayBeRetried, boolean onLauncher) throws IOException {
    boolean fresh = stored == null;
    if (fresh) {
      commitUnnoted(Settlement.Kind.WRITE);
      if (severalSteps || (mayBeRetried && !actions.isEmpty())) {
        store(onLauncher);
      }
    }
    List<CommitAction> all = stored == null ? actions : stored.note().actions();
    for (int i = 0; i < all.size(); i++) {
      try {
        committers.commit(all.get(i));
      } catch (IOException e) {
        if (fresh && i == 0 && e.getCause() instanceof CommitRefusedException) {
          end();
        }
        throw stored == null ? e : unfinished(e, stored.path(), all.subList(0, i));
      }
    }
    commitUnnoted(Settlement.Kind.ACKNOWLEDGEMENT);
  }

  private void commitUnnoted(Settlement.Kind kind) throws IOException {
    Settlement.commitAll(unnoted.stream().filter(each -> each.kind() == kind).toList());
  }

  private static IOException unfinished(IOException cause, String note, List<CommitAction> done) {
    String changed = done.stream().map(CommitAction::target).collect(Collectors.joining(", "));
    return new IOException(
        cause.getMessage()
            + (done.isEmpty() ? "" : "; already committed: " + changed)
            + "; the next run finishes the commit from "
            + note,
        cause);
  }

  private void store(boolean onLauncher) throws IOException {
    Set<String> folders = new LinkedHashSet<>();
    actions.forEach(action -> action.files().forEach(file -> folders.add(parentOf(file))));
    if (onLauncher) {
      claimBesidePipeline().ifPresent(folders::add);
    }
    // Last, since the folder for temporary files may not outlive a restart of the machine.
    folders.remove(workspace.scratch());
    folders.add(workspace.scratch());
    String home =
        folders.stream()
            .filter(folder -> folder.endsWith(workspace.runId()))
            .findFirst()
            .orElseThrow();
    String path = home + "/" + CommitNote.NAME;
    CommitNote note = new CommitNote(workspace.pipeline(), List.copyOf(folders), actions);
    try {
      for (String folder : folders) {
        StagingMarks.keepFor(path, folder);
      }
      // If writing it fails, it may be there all the same.
      stored = new Stored(path, note);
      SmallFiles.replace(home, CommitNote.NAME, note.text().getBytes(UTF_8));
    } catch (IOException e) {
      try {
        end();
      } catch (IOException stays) {
        throw unfinished(WriteFailures.cannotWrite("the commit note", e), path, List.of());
      }
      throw WriteFailures.cannotWrite("the commit note " + path, e);
    }
  }

  /** The one place where a later run looks, whatever parameters give its outputs' folders. */
  private Optional<String> claimBesidePipeline() throws IOException {
    String pipeline = workspace.pipeline();
    if (pipeline.isEmpty() || !Files.isWritable(Path.of(parentOf(pipeline)))) {
      return Optional.empty();
    }
    String folder = workspace.beside(pipeline);
    try {
      held.add(FileSystem.of(folder).claim(folder));
    } catch (IOException e) {
      throw WriteFailures.cannotWrite(folder, e);
    }
    return Optional.of(folder);
  }

  static String parentOf(String path) {
    int end = Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar));
    return path.substring(0, Math.max(end, 1));
  }

  /** Whether a note may be waiting, so that nothing staged may be removed. */
  public boolean isUnfinished() {
    return stored != null;
  }

  /** The last step, once {@link #apply} has succeeded. */
  public void end() throws IOException {
    Stored ending = stored;
    if (ending != null) {
      removeNote(ending.path());
      stored = null;
      tidy(ending.note(), committers);
    }
  }

  /** By publishing it under another name, which is the one way to make its absence durable. */
  static void removeNote(String path) throws IOException {
    FileSystem system = FileSystem.of(path);
    if (FileSystem.isRemote(path)) {
      system.clear(parentOf(path), CommitNote.NAME::equals);
    } else {
      system.publish(path, path + "-ended");
    }
  }

  /** Nothing depends on this: a mark without its note keeps no folder. */
  static void tidy(CommitNote note, Committers committers) {
    try {
      for (String folder : note.folders()) {
        StagingMarks.release(folder);
      }
      for (CommitAction action : note.actions()) {
        committers.cleanUp(action);
      }
    } catch (IOException e) {
      Console.STANDARD.printError(
          "warning: cannot clear up after the commit: " + IoFailures.reason(e));
    }
  }

  /** Lets go of the folder beside the pipeline, which stays if the commit is unfinished. */
  @Override
  public void close() throws IOException {
    for (Closeable claim : held) {
      claim.close();
    }
    held.clear();
  }
}
