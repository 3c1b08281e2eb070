package dev.trefoil.connectors.queue;

/** Supplies the queues whose names start with one scheme. It is found through ServiceLoader. */
public interface QueueProvider {
  /** What stands before {@code ://}. */
  String scheme();

  /** Checks the address, and connects to nothing yet. */
  MessageQueue open(String address) throws QueueException;
}
