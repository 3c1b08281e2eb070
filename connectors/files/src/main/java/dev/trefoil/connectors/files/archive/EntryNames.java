package dev.trefoil.connectors.files.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trefoil.connectors.api.ByteSource;
import dev.trefoil.lang.bytes.Utf8;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The names of an archive's entries, and the patterns that pick among them. */
final class EntryNames {
  private EntryNames() {}

  /** Names that are not marked as UTF-8 often are; the others are in the code page of MS-DOS. */
  static String decode(byte[] raw) {
    return new String(raw, Utf8.isValid(raw, 0, raw.length) ? UTF_8 : Charset.forName("IBM437"));
  }

  /** Without a leading {@code /} or {@code ./}. */
  static String normalize(String name) {
    int start = 0;
    while (name.startsWith("/", start) || name.startsWith("./", start)) {
      start++;
    }
    return name.substring(start);
  }

  static String qualified(ByteSource archive, String entry) {
    return archive.name() + "!/" + entry;
  }

  /** Picks the entries that the glob names or that lie in a folder that it spells out. */
  static Predicate<String> selector(@Nullable String glob) {
    String wanted = glob == null ? "" : composed(normalize(glob));
    if (wanted.isEmpty()) {
      return name -> !isClutter(name);
    }
    String folder = wanted.endsWith("/") ? wanted : wanted + "/";
    Pattern pattern = compile(wanted);
    return name -> {
      String entry = composed(name);
      return !isClutter(entry)
          && (entry.equals(wanted) || entry.startsWith(folder) || pattern.matcher(entry).matches());
    };
  }

  /** macOS stores an accent apart from its letter. */
  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** What macOS adds to archives: {@code ._name} holds the attributes of {@code name}. */
  private static boolean isClutter(String name) {
    String path = "/" + name;
    return path.endsWith("/")
        || path.contains("/__MACOSX/")
        || path.endsWith("/.DS_Store")
        || path.startsWith("/._", path.lastIndexOf('/'));
  }

  private static Pattern compile(String glob) {
    StringBuilder regex = new StringBuilder();
    boolean inBraces = false;
    int at = 0;
    while (at < glob.length()) {
      int c = glob.codePointAt(at);
      int next = at + Character.charCount(c);
      if (glob.startsWith("**", at)) {
        boolean folders = glob.startsWith("**/", at);
        regex.append(folders ? "(?:.*/)?" : ".*");
        next = at + (folders ? 3 : 2);
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? "[^/]*" : "[^/]");
      } else if (c == '[' && glob.indexOf(']', at + 2) > 0) {
        next = glob.indexOf(']', at + 2) + 1;
        String members = glob.substring(at + 1, next - 1).replaceAll("[\\\\\\[\\]&]", "\\\\$0");
        regex.append('[').append(members.replaceFirst("^!", "^")).append(']');
      } else if (inBraces ? c == '}' : (c == '{' && glob.indexOf('}', at) > 0)) {
        regex.append(inBraces ? ")" : "(?:");
        inBraces = !inBraces;
      } else {
        regex.append(inBraces && c == ',' ? "|" : Pattern.quote(Character.toString(c)));
      }
      at = next;
    }
    try {
      return Pattern.compile(regex.toString(), Pattern.DOTALL);
    } catch (PatternSyntaxException noGlob) {
      return Pattern.compile(glob, Pattern.LITERAL);
    }
  }
}
