package dev.trefoil.connectors.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.FileFormat;
import dev.trefoil.connectors.contract.FileFormatContract;
import dev.trefoil.connectors.files.io.MemoryFile;
import dev.trefoil.lang.api.Example;
import dev.trefoil.lang.types.RecordType;
import java.util.List;

class TextFileFormatTest extends FileFormatContract {
  @Override
  protected FileFormat format() {
    return new TextFileFormat();
  }

  @Override
  protected boolean isDivisible() {
    return true;
  }

  @Override
  protected Example example() {
    byte[] content = "?ä\n\nbolt ö\r\n?\nü".getBytes(UTF_8);
    content[content.length - 4] = (byte) 0xff;
    RecordType fields = format().fixedFields().orElseThrow();
    return new Example(
        sourceOf(new MemoryFile(content, "stock"), fields),
        List.of(List.of("?ä"), List.of(""), List.of("bolt ö"), List.of("ü")),
        List.of("stock:4"));
  }
}
