package dev.trefoil.lang.library.documents;

import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.Display;
import org.jspecify.annotations.Nullable;

/** Where a value stands in a document, for messages. Its level counts the containers around it. */
record DocumentPath(@Nullable DocumentPath parent, @Nullable Object key, int level) {
  static final DocumentPath TOP = new DocumentPath(null, null, 0);

  /** Fails where a container here would be too deep. */
  void requireRoom() {
    NestingLimit.deeper(level);
  }

  DocumentPath child(@Nullable Object childKey) {
    return new DocumentPath(this, childKey, level + 1);
  }

  CtlError error(String cause) {
    StringBuilder path = new StringBuilder();
    for (DocumentPath place = this; place.parent != null; place = place.parent) {
      path.insert(0, "[" + Display.quoted(place.key) + "]");
    }
    return new CtlError(path.isEmpty() ? cause : "at " + path + ": " + cause);
  }
}
