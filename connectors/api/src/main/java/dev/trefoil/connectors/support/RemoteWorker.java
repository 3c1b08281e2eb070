package dev.trefoil.connectors.support;

import java.io.Closeable;

/** Tells connectors that the calling thread is one worker of many, on a machine of its own. */
public final class RemoteWorker {
  private static final ThreadLocal<Boolean> CURRENT = ThreadLocal.withInitial(() -> false);

  private RemoteWorker() {}

  /** Marks this thread until the result is closed. The rest of the JVM may be another program. */
  public static Closeable markThread() {
    boolean before = CURRENT.get();
    CURRENT.set(true);
    return () -> CURRENT.set(before);
  }

  public static boolean isCurrentThread() {
    return CURRENT.get();
  }
}
