package dev.trefoil.beam.follow;

import static java.util.Objects.requireNonNull;

import dev.trefoil.beam.run.Runner;
import dev.trefoil.connectors.api.Subscription;
import dev.trefoil.connectors.support.ProcessLocks;
import dev.trefoil.lang.runtime.Console;
import dev.trefoil.lang.source.Diagnostic;
import dev.trefoil.lang.source.IoFailures;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.execution.RunReport;
import dev.trefoil.pipeline.graph.RunFailure;
import dev.trefoil.pipeline.plan.Plan;
import dev.trefoil.pipeline.storage.RunResources;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Follows a queue. Whenever windows close, it runs the pipeline over their messages, notes that in
 * its checkpoint, and only then acknowledges the messages that no open window needs.
 */
public final class Follower implements Closeable {
  private static final long SECOND = 1000;
  private static final long PAUSE_MILLIS = 200;

  /** How much of a backlog is taken between two rounds. */
  private static final long BYTES_PER_ROUND = 8 << 20;

  private final FollowedGraph followed;
  private final RoundRunner rounds;
  private final InstantSource clock;
  private final Console console;
  private final Path file;
  private final Path lock;
  private final Subscription queue;
  private final HeldMessages messages;
  private Checkpoint last;
  private boolean restoring = true;

  /** What it works with. Each file that is written gets a line on the console. */
  public record Services(
      Runner runner,
      RunResources resources,
      Progress progress,
      Console console,
      InstantSource clock) {}

  public Follower(Plan plan, Services environment) throws IOException {
    followed = FollowedGraph.of(plan.graph());
    rounds =
        new RoundRunner(
            followed,
            plan.sizes(),
            environment.runner(),
            environment.resources(),
            environment.progress());
    clock = environment.clock();
    console = environment.console();
    file = Path.of(followed.options().checkpoint());
    Path folder = requireNonNull(file.getParent());
    lock =
        (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
            .toRealPath()
            .resolve(file.getFileName() + "-lock");
    if (!ProcessLocks.tryAcquire(lock, 0)) {
      throw new IOException(
          "another run is following "
              + followed.queue().queueName()
              + ", and each would get only some of a window's messages");
    }
    try {
      last = Checkpoint.read(file);
      if (last.written() != Watermark.START && !last.windows().equals(followed.windows())) {
        throw new IOException(
            "the windows have changed since "
                + file
                + " was written, so their files could be replaced by partial ones; move the outputs away and delete it");
      }
      queue = followed.queue().subscribe();
    } catch (IOException e) {
      ProcessLocks.release(lock, 0);
      throw e;
    }
    queue.onWarning(warning -> console.printError("warning: " + warning));
    messages = new HeldMessages(followed, queue, last, clock.millis());
  }

  /** Why a plan cannot be followed on a runner, if it cannot. */
  public static Optional<String> obstacle(Plan plan, Runner runner) {
    return runner.canRunRounds()
        ? Optional.empty()
        : Optional.of(
            "a queue can be followed only on the direct runner\n"
                + Diagnostic.excerpt(
                    FollowedGraph.of(plan.graph()).source().step().span(),
                    "on another, leave out 'follow' and run the job at intervals"));
  }

  /** Goes on until it fails, or until the latch opens. A round that has begun is finished. */
  public static RunReport follow(Plan plan, Services environment, CountDownLatch stop) {
    Optional<String> obstacle = obstacle(plan, environment.runner());
    if (obstacle.isPresent()) {
      return RunReport.failed(obstacle.get());
    }
    try (Follower follower = new Follower(plan, environment)) {
      environment
          .console()
          .printError("following " + follower.followed.queue().queueName() + "; Ctrl-C stops");
      long pause = 0;
      while (!stop.await(pause, TimeUnit.MILLISECONDS)) {
        pause = follower.poll() ? 0 : PAUSE_MILLIS;
      }
      return new RunReport(follower.rounds.counts(), Optional.empty(), follower.rounds.warnings());
    } catch (RunFailure e) {
      return RunReport.failed(e.getMessage());
    } catch (IOException e) {
      return RunReport.failed(IoFailures.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return RunReport.failed("the run was interrupted");
    }
  }

  /**
   * Takes what is waiting, and writes what has closed. It says whether more may be waiting.
   *
   * @throws RunFailure if the round fails
   */
  public boolean poll() throws IOException {
    long start = clock.millis();
    long taken = 0;
    long bytes;
    do {
      bytes = messages.fill(clock.millis());
      taken += bytes;
    } while (bytes >= 0 && taken < BYTES_PER_ROUND && clock.millis() - start < SECOND);
    if (messages.isRestored()) {
      long horizon = Math.max(last.written(), followed.horizon(messages.watermark()));
      boolean incomplete = restoring && messages.missing() > 0;
      if (incomplete) {
        console.printError(
            "warning: "
                + messages.missing()
                + " messages that the last run held are gone from "
                + followed.queue().queueName()
                + ", so the windows that are not written yet lack them");
      }
      restoring = false;
      if (last.pending() || isDue(horizon)) {
        round(horizon, incomplete && last.pending());
      } else if (incomplete) {
        save(last.written(), last.stamp(), false);
      }
      messages.acknowledge(clock.millis());
    }
    return bytes >= 0;
  }

  /** The files that belong to no window are named by the second, so they come no oftener. */
  private boolean isDue(long horizon) {
    long since = clock.millis() - last.stamp();
    return (since >= SECOND || since < 0)
        && messages.held().stream()
            .anyMatch(
                message ->
                    message.isBad() || followed.due(message.time(), last.written()) <= horizon);
  }

  /**
   * A round that keeps files leaves the old checkpoint until its end, so that a restart keeps them
   * too.
   */
  private void round(long horizon, boolean keepsFiles) throws IOException {
    long from = last.written();
    long stamp =
        last.pending() && !keepsFiles
            ? last.stamp()
            : Math.max(clock.millis() / SECOND * SECOND, last.stamp() + SECOND);
    if (!keepsFiles) {
      save(from, stamp, true);
    }
    int known = rounds.warnings().size();
    RoundRunner.Outcome outcome =
        rounds.run(
            new Round(from, horizon, stamp, keepsFiles, rounds.newWorkspace()),
            messages.held().stream().filter(message -> message.time() < horizon).toList(),
            queue);
    long needed = Math.min(horizon, outcome.needed());
    messages.retire(
        message ->
            message.isBad()
                || (message.time() < needed
                    && followed.due(message.time(), horizon) == Long.MAX_VALUE));
    save(followed.windowings().isEmpty() ? from : horizon, stamp, false);
    rounds.warnings().stream()
        .skip(known)
        .forEach(warning -> console.printError(warning.renderWithoutCount()));
    outcome.files().forEach(name -> console.printError("wrote " + name));
  }

  private void save(long written, long stamp, boolean pending) throws IOException {
    last = messages.checkpoint(written, stamp, pending);
    last.write(file);
  }

  /** The messages that it holds wait again. */
  @Override
  public void close() throws IOException {
    queue.close();
    ProcessLocks.release(lock, 0);
  }
}
