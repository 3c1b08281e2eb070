package dev.trefoil.connectors.api;

import dev.trefoil.lang.source.IoFailures;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A failure of the machine or the network, for which no record, script or pipeline is to blame. Its
 * message is for users.
 */
public final class SystemFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** The system's words for what is wrong with a path, where Java has no class for it. */
  private static final Pattern PATH_MISTAKE =
      Pattern.compile(
          "No such file or directory|Permission denied|Operation not permitted|(Not|Is) a directory"
              + "|File name too long|Too many levels of symbolic links|Invalid argument"
              + "|Illegal byte sequence|Invalid or incomplete multibyte|Read-only file system"
              + "|No such device or address|syntax is incorrect");

  public SystemFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /**
   * Whether a failure of I/O is of this kind. The system has too many ways to fail to list them,
   * and words them in the user's language, so whatever is not known as a mistake counts.
   */
  public static boolean isBehind(IOException failure) {
    if (failure instanceof SystemFailure) {
      return true;
    }
    if (failure instanceof InputException input) {
      return input.isChange();
    }
    if (failure.getCause() instanceof IOException cause) {
      return isBehind(cause);
    }
    return !(failure instanceof FileUseException
        || failure instanceof CommitRefusedException
        || failure instanceof NoSuchFileException
        || failure instanceof AccessDeniedException
        || failure instanceof FileAlreadyExistsException
        || failure instanceof NotDirectoryException
        || failure instanceof DirectoryNotEmptyException
        || failure instanceof FileSystemLoopException
        || failure instanceof CharacterCodingException
        || failure instanceof ZipException
        || PATH_MISTAKE.matcher(IoFailures.reason(failure)).find());
  }
}
