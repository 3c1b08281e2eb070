package dev.trefoil.integration;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.api.InputFile;
import dev.trefoil.connectors.api.InputFormat;
import dev.trefoil.connectors.api.StepDeclaration;
import dev.trefoil.connectors.files.text.TextFileFormat;
import dev.trefoil.lang.runtime.Settings;
import dev.trefoil.lang.types.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Lines of text under another name, as a user's format. Its object travels to the workers. */
public final class NotesFormat implements FileFormat, InputFormat {
  /** Writes a jar of this class alone, with its service file and no index. */
  static void writeJar(Path jar) throws IOException {
    String name = NotesFormat.class.getName();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        InputStream code = NotesFormat.class.getResourceAsStream("NotesFormat.class")) {
      out.putNextEntry(new ZipEntry(name.replace('.', '/') + ".class"));
      code.transferTo(out);
      out.putNextEntry(new ZipEntry("META-INF/services/" + FileFormat.class.getName()));
      out.write(name.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Override
  public String name() {
    return "notes";
  }

  @Override
  public List<String> suffixes() {
    return List.of(".notes");
  }

  @Override
  public StepDeclaration<InputFormat> reader() {
    return new StepDeclaration<>("ReadFromNotes", "Reads notes.", List.of(), step -> this);
  }

  @Override
  public InputFormat defaultInput() {
    return this;
  }

  @Override
  public Optional<RecordType> fixedFields() {
    return new TextFileFormat().fixedFields();
  }

  @Override
  public InputFile open(ByteSource file, @Nullable RecordType schema, Settings settings)
      throws IOException {
    return new TextFileFormat().defaultInput().open(file, schema, settings);
  }
}
