package dev.trefoil.connectors.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.archive.Compression;
import dev.trefoil.connectors.bytes.Utf8;
import dev.trefoil.connectors.csv.CsvInput;
import dev.trefoil.connectors.csv.CsvSpelling;
import dev.trefoil.connectors.encoding.DecodedText;
import dev.trefoil.connectors.io.ByteSource;
import dev.trefoil.connectors.io.FileUseException;
import dev.trefoil.connectors.io.InputException;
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
abstract class Document extends Handle {
  private static final int MAX_WHOLE = 1 << 30;

  /** The part of the heap that one pull may fill, since it is copied on its way to a value. */
  private static final int HEAP_SHARE = 8;

  final Format format;
  final Compression compression;
  private @Nullable Stamp updated;
  private @Nullable CsvSpelling layout;

  Document(Session session, String name, Format format) {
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
  abstract @Nullable Content pushed() throws IOException;

  /** Makes this the content that later pushes append to. */
  abstract void begin(Content content) throws IOException;

  /**
   * Makes this the whole content, and closes it.
   *
   * @param expected in an update, the version of the file that was pulled
   */
  abstract void replace(Content content, @Nullable Stamp expected) throws IOException;

  private interface Writing {
    void to(Content content) throws IOException;
  }

  @Override
  public final void push(@Nullable Object value) {
    boolean verbatim = value instanceof String || value instanceof byte[];
    try {
      Content content = appendedTo(verbatim);
      if (content != null) {
        content.push(value, format);
      } else {
        // A first push that fails must not leave an empty file to replace the old one.
        with(compression, fresh -> fresh.push(value, format), this::begin);
      }
    } catch (CtlError e) {
      throw named(e);
    } catch (IOException e) {
      throw Io.failure(name, e);
    }
  }

  @Override
  public final void pushAll(ItemSource<?> items) {
    try {
      Content content = appendedTo(false);
      if (content != null) {
        content.pushAll(items, format);
      } else {
        // The old content stays until the stream has ended, since the stream may be reading it.
        with(compression, fresh -> fresh.pushAll(items, format), this::beginAfterStream);
      }
    } catch (CtlError e) {
      throw named(e);
    } catch (IOException e) {
      throw Io.failure(name, e);
    }
  }

  private void beginAfterStream(Content content) throws IOException {
    if (appendedTo(false) != null) {
      throw new FileUseException("the stream that is pushed to it also pushes to it");
    }
    begin(content);
  }

  /** A JSON document that a pull has put in place is finished, so the next one replaces it. */
  private @Nullable Content appendedTo(boolean verbatim) throws IOException {
    Content content = pushed();
    boolean finished = content != null && format == Format.JSON && !content.isChanged();
    return finished && !verbatim ? null : content;
  }

  /** Fills new content and hands it on, or discards it if either fails. */
  private void with(Compression packing, Writing fill, Writing use) throws IOException {
    Content content = new Content(session, path(), packing);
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
    byte[] text = Io.read(name, () -> utf8(plain()));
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
    return Io.read(name, () -> new String(utf8(plain()), UTF_8));
  }

  /** As {@link #pull}, but what need not be text gives its bytes: no encoding is guessed for it. */
  final @Nullable Object pullAnything() {
    String lowerCase = name.toLowerCase(Locale.ROOT);
    if (format != Format.TEXT || lowerCase.endsWith(".txt")) {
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
    return Io.read(name, () -> whole(bytes()));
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
        Io.get(
            name,
            () -> {
              session.publish(path());
              return Stamp.of(path());
            });
    if (format.input() instanceof CsvInput csv) {
      layout = Io.read(name, () -> CsvSpelling.of(plain(), csv.options()));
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
      throw Io.failure(name, e);
    }
  }

  final void copyFrom(Document source) {
    boolean alike = source.compression == compression;
    Writing fill =
        content ->
            Io.run(
                source.name,
                () -> {
                  try (InputStream in = alike ? source.exact() : source.bytes()) {
                    content.fill(in);
                  }
                });
    Io.run(
        name,
        () -> with(alike ? Compression.NONE : compression, fill, made -> replace(made, null)));
  }

  @Override
  final ItemSource<String> lines() {
    return Io.read(name, () -> Rows.lines(session, plain()));
  }

  @Override
  final ItemSource<Object> records() {
    return Io.read(name, () -> Rows.untyped(session, plain(), format));
  }

  @Override
  final ItemSource<CtlRecord> records(RecordType type) {
    return Io.read(name, () -> Rows.typed(session, plain(), format, type));
  }
}
