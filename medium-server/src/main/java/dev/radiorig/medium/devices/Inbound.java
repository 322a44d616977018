package dev.radiorig.medium.devices;

import dev.radiorig.wire.Envelope;
import org.jspecify.annotations.Nullable;

/** What comes in from the lab. */
public sealed interface Inbound {
  /** A line for the verbose log. */
  String describe();

  /**
   * An envelope from a device. The link vouches for the id; the envelope does not name it.
   *
   * @param nanoTime when it arrived
   */
  record Mail(String device, Envelope envelope, long nanoTime) implements Inbound {
    @Override
    public String describe() {
      return "from " + device + ": " + envelope.describe();
    }
  }

  /** A device sent what is not a message of this protocol. */
  record Garbage(String device, String problem) implements Inbound {
    @Override
    public String describe() {
      return "from " + device + ", ignored: " + problem;
    }
  }

  /** A link went down or came back. Without a device it is the broker's. */
  record LinkChange(@Nullable String device, boolean up, String detail) implements Inbound {
    @Override
    public String describe() {
      return device == null ? detail : device + ": " + detail;
    }
  }

  /** A line that a device wrote on its console, to standard error, or in place of a packet. */
  record ConsoleLine(String device, String text) implements Inbound {
    @Override
    public String describe() {
      return device + " wrote: " + text;
    }
  }

  /** The rig has run a device's reset command. */
  record Reset(String device, String detail) implements Inbound {
    @Override
    public String describe() {
      return device + ": " + detail;
    }
  }
}
