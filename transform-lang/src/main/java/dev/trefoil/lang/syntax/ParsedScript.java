package dev.trefoil.lang.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file.
 *
 * @param result a last expression with no semicolon, where the caller allows one
 * @param skippedWords the words in text that was skipped after a mistake. Any of them may have been
 *     declared there, so the checker does not call them unknown.
 */
public record ParsedScript(
    List<Stmt> statements, @Nullable Expr result, Set<String> skippedWords) {}
