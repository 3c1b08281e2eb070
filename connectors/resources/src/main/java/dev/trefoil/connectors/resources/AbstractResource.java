package dev.trefoil.connectors.resources;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.runtime.Resource;
import dev.trefoil.lang.types.RecordType;
import org.jspecify.annotations.Nullable;

/** A resource of any kind. What a kind cannot do is an error that says what to do instead. */
abstract class AbstractResource implements Resource {
  final ResourceSession session;

  /** As the program spelled it, for messages. */
  final String name;

  AbstractResource(ResourceSession session, String name) {
    this.session = session;
    this.name = name;
  }

  /** Such as "a file". */
  abstract String kind();

  abstract ItemSource<String> lines();

  abstract ItemSource<Object> records();

  abstract ItemSource<CtlRecord> records(RecordType type);

  abstract void close();

  @Override
  public @Nullable Object startUpdate() {
    throw refusal("'<-->' updates a file or an entry");
  }

  @Override
  public void finishUpdate(@Nullable Object value) {
    throw refusal("'<-->' updates a file or an entry");
  }

  final CtlError refusal(String rule) {
    return new CtlError(rule + ", but " + name + " is " + kind());
  }

  /** Puts the resource's name before an error in a value that is pushed. */
  final CtlError named(CtlError error) {
    return error.frames().isEmpty() ? new CtlError(name + ": " + error.getMessage(), error) : error;
  }

  @Override
  public final String toString() {
    return name;
  }
}
