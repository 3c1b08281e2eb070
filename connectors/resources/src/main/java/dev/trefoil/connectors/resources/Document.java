package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileUseException;
import dev.trefoil.connectors.api.InputException;
import dev.trefoil.connectors.files.archive.Compression;
import dev.trefoil.connectors.files.csv.CsvInput;
import dev.trefoil.connectors.files.csv.CsvSpelling;
import dev.trefoil.connectors.files.encoding.DecodedText;
import dev.trefoil.lang.bytes.Utf8;
import dev.trefoil.lang.runtime.CtlError;
import dev.trefoil.lang.runtime.CtlRecord;
import dev.trefoil.lang.runtime.ItemSource;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file, on disk or in an archive. */
abstract class Document extends AbstractResource {
  private static final int MAX_WHOLE = 1 << 30;

  /** The part of the heap that one pull may fill, since it is copied on its way to a value. */
  private static final int HEAP_SHARE = 8;

  final ResourceFormat format;
  final Compression compression;
  private @Nullable FileStamp updated;
  private @Nullable CsvSpelling layout;

  Document(ResourceSession session, String name, ResourceFormat format) {
    super(session, name);
    this.format = format;
    this.compression = Compression.ofName(name);
  }

  /** The real path of the file, or of its archive. */
  abstract Path path();

  /** The content with what was pushed, decompressed if its first bytes say so. */
  abstract ByteSource plain() throws IOException;

  /** The bytes as they are stored, with what was pushed. */
  abstract InputStream exact() throws IOException;

  /** What the next push appends to, if this is not the first. */
  abstract @Nullable PushedContent pushed() throws IOException;

  /** Makes this the content that later pushes append to. */
  abstract void begin(PushedContent content) throws IOException;

  /**
   * Makes this the whole content, and closes it.
   *
   * @param expected in an update, the version of the file that was pulled
   */
  abstract void replace(PushedContent content, @Nullable FileStamp expected) throws IOException;

  private interface Writing {
    void to(PushedContent content) throws IOException;
  }

  @Override
  public final void push(@Nullable Object value) {
    boolean verbatim = value instanceof String || value instanceof byte[];
    try {
      PushedContent content = appendedTo(verbatim);
      if (content != null) {
        content.push(value, format);
      } else {
        // A first push that fails must not leave an empty file to replace the old one.
        with(compression, fresh -> fresh.push(value, format), this::begin);
      }
    } catch (CtlError e) {
      throw named(e);
    } catch (IOException e) {
      throw IoErrors.failure(name, e);
    }
  }

  @Override
  public final void pushAll(ItemSource<?> items) {
    try {
      PushedContent content = appendedTo(false);
      if (content != null) {
        content.pushAll(items, format);
      } else {
        // The old content stays until the stream has ended, since the stream may be reading it.
        with(compression, fresh -> fresh.pushAll(items, format), this::beginAfterStream);
      }
    } catch (CtlError e) {
      throw named(e);
    } catch (IOException e) {
      throw IoErrors.failure(name, e);
    }
  }

  private void beginAfterStream(PushedContent content) throws IOException {
    if (appendedTo(false) != null) {
      throw new FileUseException("the stream that is pushed to it also pushes to it");
    }
    begin(content);
  }

  /** A JSON document that a pull has put in place is finished, so the next one replaces it. */
  private @Nullable PushedContent appendedTo(boolean verbatim) throws IOException {
    PushedContent content = pushed();
    boolean finished = content != null && format == ResourceFormat.JSON && !content.isChanged();
    return finished && !verbatim ? null : content;
  }

  /** Fills new content and hands it on, or discards it if either fails. */
  private void with(Compression packing, Writing fill, Writing use) throws IOException {
    PushedContent content = new PushedContent(session, path(), packing);
    boolean used = false;
    try {
      fill.to(content);
      use.to(content);
      used = true;
    } finally {
      if (!used) {
        content.discard();
      }
    }
  }

  @Override
  public final @Nullable Object pull() {
    return switch (format) {
      case TEXT -> pullText();
      case JSON -> document();
      case CSV, TSV, JSONL -> rows();
    };
  }

  private List<@Nullable Object> rows() {
    List<@Nullable Object> rows = new ArrayList<>();
    ItemSource<Object> items = records();
    try {
      while (items.advance()) {
        rows.add(items.current);
      }
    } finally {
      items.close();
    }
    return rows;
  }

  private @Nullable Object document() {
    byte[] text = IoErrors.read(name, () -> utf8(plain()));
    try {
      return session.json().parse(text);
    } catch (CtlError notOneValue) {
      // Read row by row, it is either several documents, or fails with the line.
      List<@Nullable Object> documents = rows();
      if (documents.size() < 2) {
        throw named(notOneValue);
      }
      return documents;
    }
  }

  @Override
  public final String pullText() {
    return IoErrors.read(name, () -> new String(utf8(plain()), UTF_8));
  }

  /** As {@link #pull}, but what need not be text gives its bytes: no encoding is guessed for it. */
  final @Nullable Object pullAnything() {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (format != ResourceFormat.TEXT || lowerCase.endsWith(".txt")) {
      return pull();
    }
    byte[] bytes = pullBytes();
    if (lowerCase.endsWith(".bin") || !Utf8.isValid(bytes, 0, bytes.length)) {
      return bytes;
    }
    String text = new String(bytes, UTF_8);
    return text.indexOf(0) < 0 ? text : bytes;
  }

  private byte[] utf8(ByteSource source) throws IOException {
    DecodedText text = DecodedText.of(source, null);
    byte[] bytes = whole(text.nearest().open(text.all().start()));
    if (!Utf8.isValid(bytes, 0, bytes.length)) {
      throw new InputException(
          name, "a part of the file is not text in its encoding; pull it as a byte");
    }
    text.warnings().forEach(warning -> session.warn(name + ": " + warning));
    return bytes;
  }

  @Override
  public final byte[] pullBytes() {
    return IoErrors.read(name, () -> whole(bytes()));
  }

  /** Only a suffix makes bytes be decompressed, so that they come back as they were pushed. */
  private InputStream bytes() throws IOException {
    return compression == Compression.NONE ? exact() : plain().open(0);
  }

  private byte[] whole(InputStream source) throws IOException {
    int limit = (int) Math.min(MAX_WHOLE, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    try (InputStream in = source) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new InputException(
            name,
            "the content is over "
                + (limit >> 20)
                + " MiB, which is too much to pull at once; read it with lines() or records()");
      }
      return bytes;
    }
  }

  @Override
  public final @Nullable Object startUpdate() {
    updated =
        IoErrors.get(
            name,
            () -> {
              session.publish(path());
              return FileStamp.of(path());
            });
    if (format.input() instanceof CsvInput csv) {
      layout = IoErrors.read(name, () -> CsvSpelling.of(plain(), csv.options()));
    }
    return pull();
  }

  @Override
  public final void finishUpdate(@Nullable Object value) {
    try {
      with(
          compression,
          content -> content.pushUpdate(value, format, layout),
          content -> replace(content, updated));
    } catch (CtlError e) {
      throw named(e);
    } catch (IOException e) {
      throw IoErrors.failure(name, e);
    }
  }

  final void copyFrom(Document source) {
    boolean alike = source.compression == compression;
    Writing fill =
        content ->
            IoErrors.run(
                source.name,
                () -> {
                  try (InputStream in = alike ? source.exact() : source.bytes()) {
                    content.fill(in);
                  }
                });
    IoErrors.run(
        name,
        () -> with(alike ? Compression.NONE : compression, fill, made -> replace(made, null)));
  }

  @Override
  final ItemSource<String> lines() {
    return IoErrors.read(name, () -> RowStream.lines(session, plain()));
  }

  @Override
  final ItemSource<Object> records() {
    return IoErrors.read(name, () -> RowStream.untyped(session, plain(), format));
  }

  @Override
  final ItemSource<CtlRecord> records(RecordType type) {
    return IoErrors.read(name, () -> RowStream.typed(session, plain(), format, type));
  }
}
