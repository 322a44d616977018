package dev.radiorig.medium.rounds;

import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.runtime.ContractViolation;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.support.Text;

/** A node's program could not go on, here or on a device. */
public final class ProgramFailure extends RuntimeException {
  private ProgramFailure(String message) {
    super(message);
  }

  private ProgramFailure(String what, String node, long round, String detail) {
    super(
        what
            + " at node "
            + node
            + (round == 0 ? " before round 1" : " in round " + round)
            + ": "
            + detail);
  }

  public static ProgramFailure of(String node, long round, Throwable thrown) {
    String detail = PluginErrors.describe(thrown);
    return thrown instanceof ContractViolation
        ? new ProgramFailure("the algorithm broke its contract", node, round, detail)
        : threw(node, round, detail);
  }

  public static ProgramFailure threw(String node, long round, String detail) {
    return new ProgramFailure("the algorithm threw", node, round, detail);
  }

  static ProgramFailure tooLarge(String node, long round, long bytes, PacketRules rules) {
    return new ProgramFailure(
        "node "
            + node
            + " sent a message of "
            + Text.count(bytes, "byte")
            + " in round "
            + round
            + ", and a packet holds "
            + Text.number(rules.mtu())
            + (rules.clocks() == null ? "; allow --fragment," : " beside the header of its frame;")
            + " send fewer or shorter messages, or use an algorithm that keeps"
            + " to the limit, such as piecemeal");
  }

  static ProgramFailure undeclaredRawBytes(String node, long round) {
    return new ProgramFailure(
        "the algorithm broke its contract",
        node,
        round,
        "it sent raw bytes, and has not declared readsMessages");
  }

  public static ProgramFailure crashed(String node, long round, String detail) {
    return new ProgramFailure("the program crashed", node, round, detail);
  }
}
