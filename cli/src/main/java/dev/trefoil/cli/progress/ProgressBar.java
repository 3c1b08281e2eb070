package dev.trefoil.cli.progress;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.cli.Terminal;
import dev.trefoil.connectors.api.Split;
import dev.trefoil.pipeline.execution.Progress;
import dev.trefoil.pipeline.graph.Operation;
import dev.trefoil.pipeline.plan.Plan;
import java.io.Closeable;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Shows how far some reading has come on the last line of a terminal, until it is closed. */
public final class ProgressBar implements Closeable {
  private static final long FIRST_MILLIS = 700;
  private static final long PERIOD_MILLIS = 200;

  private final Terminal terminal;
  private final PrintStream formerOut = System.out;
  private final PrintStream formerErr = System.err;
  private final CountDownLatch closed = new CountDownLatch(1);
  private boolean shown;

  private ProgressBar(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Follows a run. */
  public static Closeable start(Terminal terminal, Plan plan, Progress progress) {
    // A writer of standard output goes past System.out, and so could not erase the bar.
    boolean streams =
        plan.graph().vertices().stream()
            .anyMatch(
                vertex ->
                    vertex.operation() instanceof Operation.Write write && write.sink().isStream());
    if (streams && terminal.outScreen().isTerminal()) {
      return () -> {};
    }
    long total = plan.splits().values().stream().flatMap(List::stream).mapToLong(Split::size).sum();
    return start(terminal, total, progress::bytes, progress::records);
  }

  /** The total is in bytes, and may be an estimate. Without a terminal nothing is shown. */
  public static Closeable start(
      Terminal terminal, long total, LongSupplier bytes, LongSupplier records) {
    if (!terminal.errScreen().isTerminal()) {
      return () -> {};
    }
    ProgressLine line = new ProgressLine(total, terminal.errScreen().columns());
    return start(
        terminal, () -> line.at(System.nanoTime(), bytes.getAsLong(), records.getAsLong()));
  }

  static ProgressBar start(Terminal terminal, Supplier<String> line) {
    ProgressBar bar = new ProgressBar(terminal);
    System.setOut(bar.erasingFirst(System.out));
    System.setErr(bar.erasingFirst(System.err));
    Thread thread = new Thread(() -> bar.follow(line), "progress");
    thread.setDaemon(true);
    thread.start();
    return bar;
  }

  /** So that what the steps print gets lines of its own. */
  private PrintStream erasingFirst(PrintStream target) {
    OutputStream erasing =
        new OutputStream() {
          @Override
          public void write(int oneByte) {
            write(new byte[] {(byte) oneByte}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int from, int length) {
            synchronized (ProgressBar.this) {
              erase();
              target.write(bytes, from, length);
              target.flush();
            }
          }
        };
    return new PrintStream(erasing, true, UTF_8);
  }

  /** Samples from the start, to measure the rate, but draws nothing for a quick run. */
  private void follow(Supplier<String> line) {
    try {
      for (long waited = 0;
          !closed.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS);
          waited += PERIOD_MILLIS) {
        String text = line.get();
        if (waited >= FIRST_MILLIS) {
          draw(text);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized void draw(String text) {
    if (closed.getCount() > 0) {
      terminal.err().print(terminal.errScreen().eraseLine() + text);
      terminal.err().flush();
      shown = true;
    }
  }

  private synchronized void erase() {
    if (shown) {
      terminal.err().print(terminal.errScreen().eraseLine());
      terminal.err().flush();
      shown = false;
    }
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    erase();
    System.setOut(formerOut);
    System.setErr(formerErr);
  }
}
