package dev.radiorig.tools.conform;

import java.util.function.Consumer;

/**
 * A rule of the protocol.
 *
 * @param name what {@code --check} takes
 * @param ofEachAlgorithm whether it is tried with every algorithm, and not with one alone
 * @param check throws {@link CheckFailure} if the device breaks it
 */
record ProtocolRule(
    String name, String statement, boolean ofEachAlgorithm, Consumer<ScriptedRun> check) {
  ProtocolRule(String name, String statement, Consumer<ScriptedRun> check) {
    this(name, statement, false, check);
  }
}
