package dev.trefoil.cli.check;

import java.time.Duration;
import java.util.Optional;

/**
 * How one test has ended.
 *
 * @param failure what went wrong; empty if it passed
 */
record TestResult(String file, int line, String name, Duration time, Optional<String> failure) {}
